import { type Recorder, recordIn } from "../base/step.ts";
import { type Tracker, trackIn } from "../base/tracker.ts";
import { quote } from "../base/text.ts";
import { isThenable, withTimeout } from "../base/wait.ts";
import { checkEvidenceName, type Collector } from "./evidence.ts";
import { type Failure, reportLate, timedOut } from "./failure.ts";
import type { Fixture, SetupContext } from "./fixture.ts";
import { releaseQuietly } from "./leaks.ts";
import type { Witnesses } from "./scene.ts";

// Time for a setup that honours its signal to unwind before its needs are torn down.
const UNWIND_TIME = 250;

/** One setup of one fixture, and its teardown. */
export class Instance {
  readonly fixture: Fixture;
  readonly tracker: Tracker;
  readonly collectors: Collector[] = [];
  readonly scene: Witnesses;
  value: unknown;
  readonly #recorder: Recorder;
  readonly #steps: (() => unknown)[] = [];
  #controller: AbortController | undefined;
  #unfinishedSetup: Promise<unknown> | undefined;
  #tornDown = false;

  constructor(
    fixture: Fixture,
    tracker: Tracker,
    recorder: Recorder,
    scene: Witnesses,
  ) {
    this.scene = scene;
    this.#recorder = recorder;
    this.fixture = fixture;
    this.tracker = tracker;
  }

  /** Runs the setup until it ends, it times out, or `interruption` rejects. */
  async setUp(needs: object, interruption: Promise<never>): Promise<void> {
    const { setup, timeout, name } = this.fixture;
    const result = this.#call(() => setup(needs as never, this.#context()));
    if (!isThenable(result)) {
      this.value = result;
      return;
    }
    const work = Promise.resolve(result);
    const finish = (): void => this.#unfinishedSetup = undefined;
    this.#unfinishedSetup = work.then(finish, finish);
    try {
      const error = timedOut(`The setup of ${quote(name)}`);
      this.value = await withTimeout(
        Promise.race([work, interruption]),
        timeout,
        error,
      );
    } catch (error) {
      (this.#controller ??= new AbortController()).abort(error);
      throw error;
    }
  }

  /** Runs every teardown step, whatever the others do. */
  async tearDown(): Promise<Failure[]> {
    if (this.#unfinishedSetup) {
      await withTimeout(this.#unfinishedSetup, UNWIND_TIME, timedOut()).catch(
        () => {},
      );
    }
    const failures = await this.#runSteps();
    this.#tornDown = true;
    this.#unfinishedSetup?.then(async () =>
      reportLate(await releaseQuietly(this.tracker))
    );
    return failures;
  }

  /** Whether the setup timed out or was interrupted, and is still running. */
  get isAbandoned(): boolean {
    return this.#unfinishedSetup !== undefined;
  }

  /** Whether its teardown has anything to do. */
  get hasTeardown(): boolean {
    return this.#steps.length > 0;
  }

  #call<T>(work: () => T): T {
    return recordIn(this.#recorder, () => trackIn(this.tracker, work));
  }

  async #runSteps(): Promise<Failure[]> {
    const { name, timeout } = this.fixture;
    const failures: Failure[] = [];
    for (let step; (step = this.#steps.pop());) {
      try {
        const work = this.#call(step);
        if (!isThenable(work)) continue;
        await withTimeout(
          work,
          timeout,
          timedOut(`A teardown step of ${quote(name)}`),
        );
      } catch (error) {
        failures.push({ error, during: `the teardown of ${quote(name)}` });
      }
    }
    return failures;
  }

  #defer(step: () => unknown): void {
    if (typeof step !== "function") {
      throw new TypeError(
        `Cannot defer ${Deno.inspect(step)}: it is not a function`,
      );
    }
    this.#steps.push(step);
    // What an abandoned setup acquires late is released at once.
    if (this.#tornDown) this.#runSteps().then(reportLate);
  }

  #context(): SetupContext {
    // Created lazily: few setups use the signal, and it is their largest cost.
    const signal = (): AbortSignal =>
      (this.#controller ??= new AbortController()).signal;
    return {
      use: (resource) => {
        if (resource !== null && resource !== undefined) {
          this.#defer(disposerOf(resource));
        }
        return resource;
      },
      defer: (step) => this.#defer(step),
      get signal(): AbortSignal {
        return signal();
      },
      evidence: (fileName, collect) => {
        checkEvidenceName(fileName);
        this.collectors.push([fileName, collect]);
      },
    };
  }
}

function disposerOf(
  resource: Partial<Disposable & AsyncDisposable>,
): () => unknown {
  const dispose = resource[Symbol.asyncDispose] ?? resource[Symbol.dispose];
  if (typeof dispose === "function") return () => dispose.call(resource);
  const problem = isThenable(resource)
    ? "a promise: await it first"
    : `${
      Deno.inspect(resource, { depth: 0 })
    }: it is not disposable, so give defer() a function that releases it`;
  throw new TypeError(`Cannot use() ${problem}`);
}
