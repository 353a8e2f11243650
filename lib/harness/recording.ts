import { endOfTurn, sleep } from "../base/clock.ts";
import { type Collect, perishable } from "../base/scene.ts";
import {
  type Recorder,
  recordIn,
  type Step,
  type StepKind,
  type Title,
  UNRECORDED,
  type Work,
} from "../base/step.ts";
import { printable } from "../base/text.ts";
import { captureStack } from "../base/tracker.ts";
import { type WaitOptions, withTimeout } from "../base/wait.ts";
import { type Failure, timedOut } from "./failure.ts";
import type { Scope } from "./fixture.ts";
import { Moments } from "./moments.ts";
import { errorAt, sourceLine } from "./origin.ts";
import { claimIfUnhandled } from "./rejections.ts";
import { Witnesses } from "./scene.ts";
import { type Entry, type Nesting, Timeline, titleOf } from "./timeline.ts";

// A step starts close to the user's call, and each frame costs every action time.
const STEP_FRAMES = 10;

// Time for cancelled steps to release their keys and timers.
const UNWIND_TIME = 1000;

/** Who takes a step: the test's body, or a fixture of this scope. It may run until they end. */
export type Owner = "body" | Scope;

/** Where in the test a step is taken. */
interface Place extends Nesting {
  readonly owner: Owner;
  readonly scene: Witnesses;
}

interface Running {
  readonly entry: Entry;
  readonly owner: Owner;
  readonly controller: AbortController;
  /** Set once the step has outlived its owner. It then rejects with this. */
  cancellation?: Error;
  onSettled?: () => void;
}

/** The steps of one test: it lists them, and ends those that are left running. */
export class Recording {
  readonly timeline: Timeline = new Timeline();
  readonly moments: Moments = new Moments();
  readonly scene: Witnesses = new Witnesses(this.timeline, this.moments);
  readonly collectors: Map<string, Collect> = new Map();
  readonly isTracing: boolean;
  readonly #running = new Set<Running>();
  readonly #ended = new Set<Owner>();
  readonly #unhandled: Failure[] = [];
  #mayHaveUnhandled = false;
  #bodyEnd: number | undefined;

  constructor(isTracing = false, readonly afterPass?: Step["afterPass"]) {
    this.isTracing = isTracing;
  }

  /** A file fixture outlives this test, and so brings a `scene` of its own. */
  recorderFor(owner: Owner, depth = 0, scene = this.scene): Recorder {
    return this.#recorderAt({ owner, scene, depth, parent: undefined });
  }

  #recorderAt(place: Place): Recorder {
    return {
      scene: place.scene,
      record: (kind, title, options, work) =>
        this.#ended.has(place.owner)
          ? work(options, UNRECORDED)
          : this.#record(place, kind, title, options, work),
    };
  }

  async #record<Options extends WaitOptions, T>(
    place: Place,
    kind: StepKind,
    title: Title,
    options: Options,
    work: Work<Options, T>,
  ): Promise<T> {
    const { timeline, moments } = this;
    const { owner, scene, depth } = place;
    const controller = new AbortController();
    const { timeout, signal: callers } = options;
    const signal = callers
      ? AbortSignal.any([callers, controller.signal])
      : controller.signal;
    const origin = captureStack(STEP_FRAMES);
    const entry = timeline.begin(kind, title, origin, place);
    moments.stepBegan();
    const running: Running = { entry, owner, controller };
    let picture: Promise<void> | undefined;
    const step: Step = {
      setTitle: (title) => void (entry.title = title),
      setTarget: (locate) => {
        if (this.isTracing) picture = timeline.photograph(entry, locate);
      },
      evidence: (name, collect) =>
        void this.collectors.set(name, perishable(collect)),
      afterPass: this.afterPass,
      callBack: (callback) =>
        recordIn(
          this.#recorderAt({ ...place, depth: depth + 1, parent: entry }),
          callback,
        ),
    };
    const within: Recorder = {
      scene,
      record: (_kind, _title, options, work) =>
        work(options, {
          ...step,
          setTitle: UNRECORDED.setTitle,
          setTarget: (locate) => picture ?? step.setTarget(locate),
        }),
    };
    this.#running.add(running);
    try {
      const result = await recordIn(
        within,
        () => work(Object.assign({ timeout }, options, { signal }), step),
      );
      if (running.cancellation) throw running.cancellation;
      timeline.end(entry, "passed");
      return result;
    } catch (error) {
      if (running.cancellation) throw running.cancellation;
      timeline.end(entry, "failed", error);
      moments.stepFailed(error);
      this.#failIfUnhandled(error, entry);
      throw error;
    } finally {
      if (this.isTracing) await (picture ?? timeline.photograph(entry));
      this.#running.delete(running);
      running.onSettled?.();
    }
  }

  #failIfUnhandled(error: unknown, entry: Entry): void {
    this.#mayHaveUnhandled = true;
    // A fixture's wait that outlasts the body fails only because of the teardown.
    const isLeftOver = entry.kind === "action" &&
      entry.start < (this.#bodyEnd ?? 0);
    claimIfUnhandled(error, () => {
      if (this.#ended.has("file")) return false;
      if (isLeftOver) return true;
      const during = `a call with no \`await\`${placeOf(entry)}`;
      this.#unhandled.push({ error, during });
      return true;
    });
  }

  /**
   * Marks the end of `owner`, after which its steps can only reject quietly.
   * Gives a failure for each of its assertions and groups that is still pending.
   */
  end(owner: Exclude<Owner, "file">): Failure[] {
    this.#ended.add(owner);
    this.#bodyEnd ??= this.timeline.elapsed;
    const failures: Failure[] = [];
    for (const running of this.#running) {
      if (running.owner !== owner || running.cancellation) continue;
      const { entry } = running;
      running.cancellation = new DOMException("The test ended", "AbortError");
      claimIfUnhandled(running.cancellation, () => true);
      this.timeline.end(entry, "cancelled");
      if (entry.kind !== "action") failures.push({ error: pending(entry) });
    }
    return failures;
  }

  /** Aborts the steps that have outlived their owner, and lets them unwind. */
  async cancel(): Promise<void> {
    const unwinding = [...this.#running]
      .filter(({ cancellation, onSettled }) => cancellation && !onSettled)
      .map((running) =>
        new Promise<void>((resolve) => {
          running.onSettled = resolve;
          running.controller.abort(running.cancellation);
        })
      );
    if (unwinding.length === 0) return;
    await withTimeout(Promise.all(unwinding), UNWIND_TIME, timedOut())
      .catch(() => {});
    await sleep(0);
  }

  /** The failures of steps that nobody awaited, since the last call. */
  async takeUnhandled(): Promise<Failure[]> {
    // A rejection counts as unhandled only once the microtasks have run out.
    if (this.#mayHaveUnhandled) await endOfTurn();
    this.#mayHaveUnhandled = false;
    return this.#unhandled.splice(0);
  }

  /** Stops recording. The steps of file fixtures run on. */
  close(): void {
    this.#ended.add("file");
  }
}

function placeOf({ origin }: Entry): string {
  const line = sourceLine(origin);
  return line ? `, at ${printable(line)}` : "";
}

function pending(entry: Entry): Error {
  const subject = entry.kind === "group" ? "A step" : "An assertion";
  return errorAt(
    entry.origin!,
    `${subject} was still pending when its test ended: ${
      printable(titleOf(entry))
    }${placeOf(entry)}. Is an \`await\` missing?`,
  );
}
