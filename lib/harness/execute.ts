import { now, startTimer } from "../base/clock.ts";
import { timedOut } from "./failure.ts";
import {
  abandon,
  currentFile,
  isInTest,
  type OpenRun,
  openRuns,
  watchAbandoned,
} from "./hooks.ts";
import type { TestIdentity } from "./inquiry.ts";
import type { Plan } from "./plan.ts";
import { Run } from "./run.ts";
import { watchSubtests } from "./subtests.ts";

export interface Execution<Context> extends TestIdentity {
  /** What the test runner gave the test. */
  readonly context: Context;
  /** Milliseconds for the setups and the body together. */
  readonly timeout?: number;
  /** Aborts when the test runner cancels the test. */
  readonly signal?: AbortSignal;
}

/** Runs one test: setup, body, evidence, teardown and the leak check. */
export async function execute<Context>(
  plan: Plan,
  body: (values: never, context: Context) => unknown,
  { timeout, signal, context, ...test }: Execution<Context>,
): Promise<void> {
  for (const { ending } of [...openRuns]) if (ending) await ending;
  const run = new Run(currentFile(), test);
  const open: OpenRun = {
    tracker: run.tracker,
    endsWithTest: isInTest(),
    end: () => run.abort(work).then(finish),
  };
  const onAbort = (): void => void abandon(open);

  async function setUpAndRun(): Promise<void> {
    const start = now();
    using _timer = timeout
      ? startTimer(timeout, () => {
        watchAbandoned(run.tracker);
        run.interrupt(timedOut("The test")(timeout));
      })
      : undefined;
    const values = await run.setUp(plan);
    watchSubtests(context, (name, body) => run.inquiry.runSubtest(name, body));
    if (values) await run.runBody(() => body(values as never, context));
    // Code that never yields keeps the timer from firing.
    if (timeout && !run.hasFailed && now() - start > timeout) {
      run.fail(timedOut("The test")(timeout));
    }
  }

  let finished: Promise<void> | undefined;
  function finish(): Promise<void> {
    return finished ??= run.finish().finally(() => {
      signal?.removeEventListener("abort", onAbort);
      openRuns.delete(open);
    });
  }

  openRuns.add(open);
  signal?.addEventListener("abort", onAbort);
  // A microtask later, so that `work` exists even if Deno terminates the test.
  const work = Promise.resolve().then(setUpAndRun);
  await work;
  await finish();
}
