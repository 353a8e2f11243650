// Each test file loads its own copy of this module, so its state is the file's.
import { recordByDefault } from "../base/step.ts";
import { stopTracking, type Tracker } from "../base/tracker.ts";
import { reportLate, toError } from "./failure.ts";
import { FileScope } from "./file_scope.ts";
import { releaseQuietly } from "./leaks.ts";
import { Recording } from "./recording.ts";

/** Fixtures that are set up, and the way to end them from outside. */
export interface OpenRun {
  readonly tracker: Tracker;
  /** Whether they must not outlive the `Deno.test` in progress. */
  endsWithTest: boolean;
  /** Set once teardown has begun, after the test runner abandoned the test. */
  ending?: Promise<void>;
  end(): Promise<void>;
}

let file: FileScope | undefined;
let inTest = false;
// The steps that a plain `Deno.test` takes, outside any fixture or body of ours.
let plainSteps: Recording | undefined;
export const openRuns = new Set<OpenRun>();
// Trackers that abandoned code may still be adding to.
const abandoned = new Set<Tracker>();

/** The scope of the file whose tests are running. A script has none. */
export function currentFile(): FileScope | undefined {
  return file;
}

export function isInTest(): boolean {
  return inTest;
}

/** Releases, between tests, whatever `tracker` gains later. */
export function watchAbandoned(tracker: Tracker): void {
  if (file) abandoned.add(tracker);
}

/** Ends a run that nobody waits for any more. Its errors can only be printed. */
export function abandon(run: OpenRun): Promise<void> {
  watchAbandoned(run.tracker);
  return run.ending ??= run.end().catch((error) => reportLate([{ error }]));
}

/** Deno abandons a test that timed out: its `finally` and `using` never run. */
async function endRuns(isOver: (run: OpenRun) => boolean): Promise<void> {
  for (const run of [...openRuns].reverse()) {
    if (isOver(run)) await abandon(run);
  }
  for (const tracker of abandoned) reportLate(await releaseQuietly(tracker));
}

function betweenTests(isStarting: boolean): Promise<void> | undefined {
  inTest = isStarting;
  if (openRuns.size + abandoned.size === 0) return undefined;
  stopTracking();
  return endRuns(({ endsWithTest }) => endsWithTest);
}

/** Throws for an assertion that a plain `Deno.test` did not await, or a crash that it did not see. */
async function endPlainSteps(): Promise<void> {
  const recording = plainSteps;
  recordByDefault(plainSteps = undefined);
  if (!recording) return;
  const failures = recording.end("body");
  await recording.cancel();
  failures.push(...await recording.takeUnhandled());
  failures.push(...await recording.scene.close());
  recording.close();
  if (failures.length > 0) throw toError(failures, recording.scene.notes);
}

/** The last resort, after an uncaught error or a throwing hook: nothing can be awaited now. */
function releaseAtUnload(): void {
  const holders = [...file?.instances ?? [], ...openRuns];
  const resources = holders.flatMap(({ tracker }) => [...tracker]);
  for (const { release } of resources.reverse()) {
    Promise.try(release).catch((error) => reportLate([{ error }]));
  }
}

// Deno ignores hooks that are added once tests run, and outside `deno test`.
Deno.test.beforeAll(() => {
  file = new FileScope();
  addEventListener("unload", releaseAtUnload);
});
// Before each test too, since a user's afterEach that throws skips ours.
Deno.test.beforeEach(async () => {
  await endPlainSteps().catch((error) => reportLate([{ error }]));
  await betweenTests(true);
  plainSteps = new Recording();
  recordByDefault(plainSteps.recorderFor("body"));
});
Deno.test.afterEach(() => endPlainSteps().finally(() => betweenTests(false)));
Deno.test.afterAll(async () => {
  await endRuns(() => true);
  const failures = await file!.close();
  if (failures.length > 0) throw toError(failures);
});
