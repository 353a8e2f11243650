import { TimeoutError } from "../base/errors.ts";
import { isSwitchedOn } from "../base/platform.ts";
import { recordIn } from "../base/step.ts";
import { type Tracker, trackIn } from "../base/tracker.ts";
import { quote } from "../base/text.ts";
import { timeoutOf, withTimeout } from "../base/wait.ts";
import { type Failure, reportLate, toError } from "./failure.ts";
import type { FileScope } from "./file_scope.ts";
import { type Fixture, origins } from "./fixture.ts";
import { Inquiry, type TestIdentity } from "./inquiry.ts";
import { Instance } from "./instance.ts";
import { releaseLeaks, releaseQuietly } from "./leaks.ts";
import type { Node, Plan, ResolvedNeeds } from "./plan.ts";
import { Recording } from "./recording.ts";
import { Witnesses } from "./scene.ts";
import type { Entry } from "./timeline.ts";

/** One test's fixtures, from the first setup to the last teardown. */
export class Run {
  readonly tracker: Tracker = new Set();
  readonly inquiry: Inquiry;
  readonly #failures: Failure[] = [];
  readonly #instances = new Map<Node, Instance>();
  readonly #owned: Instance[] = [];
  readonly #afterPass: (() => void)[] = [];
  readonly #file: FileScope | undefined;
  readonly #recording: Recording;
  readonly #interruption = Promise.withResolvers<never>();
  #interrupted = false;
  #bodyIsRunning = false;
  #ended = false;

  /** Without a file scope, as in a script, file fixtures end with the run. */
  constructor(file: FileScope | undefined, test?: TestIdentity) {
    // A bad WINRIG_TIMEOUT throws now, rather than halfway through a teardown.
    timeoutOf({});
    this.#file = file;
    this.#recording = new Recording(
      test && isSwitchedOn("WINRIG_TRACE"),
      test && ((work) => void this.#afterPass.push(work)),
    );
    this.inquiry = new Inquiry(
      test,
      this.#recording,
      () => [...new Set([...this.#instances.values(), ...this.#owned])],
    );
    this.#interruption.promise.catch(() => {});
  }

  get hasFailed(): boolean {
    return this.#failures.length > 0;
  }

  fail(error: unknown, during?: string): void {
    this.#failures.push({ error, during });
  }

  /** Abandons the setup or the body in progress. */
  interrupt(reason: unknown): void {
    this.#interrupted = true;
    this.#interruption.reject(reason);
  }

  /**
   * Ends the setup or the body after the test runner has abandoned the test.
   * Deno terminates a busy loop, so `work` may never settle.
   */
  async abort(work: Promise<unknown>): Promise<void> {
    const reason = new TimeoutError("The test runner gave up on the test");
    this.interrupt(reason);
    await withTimeout(work, 0, () => reason).catch(() => this.fail(reason));
  }

  /** Gives the values, or `undefined` once a setup has failed. */
  async setUp({ order, needs }: Plan): Promise<object | undefined> {
    const { timeline } = this.#recording;
    for (const node of order) {
      const { scope, name } = node.fixture;
      const isShared = this.#file?.has(node);
      const entry = this.#begin(isShared ? "reuse" : "set up", node.fixture);
      try {
        if (this.#interrupted) await this.#interruption.promise;
        const instance = scope === "file" && this.#file
          ? await this.#file.instanceOf(node, () => this.#startShared(node))
          : await this.#start(node, this.tracker);
        this.#instances.set(node, instance);
        timeline.end(entry, "passed");
      } catch (error) {
        timeline.end(entry, "failed", error);
        this.fail(error, `the setup of ${quote(name)}`);
        return undefined;
      }
    }
    return this.#valuesOf(needs);
  }

  #begin(verb: string, fixture: Fixture): Entry {
    return this.#recording.timeline
      .begin("fixture", `${verb} ${fixture.name}`, origins.get(fixture));
  }

  async #start(node: Node, tracker: Tracker): Promise<Instance> {
    const owner = tracker === this.tracker ? "test" : "file";
    const recording = this.#recording;
    const scene = owner === "test"
      ? recording.scene
      : new Witnesses(recording.timeline);
    const recorder = recording.recorderFor(owner, 1, scene);
    const instance = new Instance(node.fixture, tracker, recorder, scene);
    this.#owned.push(instance);
    const needs = this.#valuesOf(node.needs);
    await instance.setUp(needs, this.#interruption.promise);
    return instance;
  }

  /** A file fixture is this run's to tear down until its setup has succeeded. */
  async #startShared(node: Node): Promise<Instance> {
    const instance = await this.#start(node, new Set());
    this.#owned.pop();
    return instance;
  }

  #valuesOf(needs: ResolvedNeeds): object {
    return Object.fromEntries(
      needs.map(([key, node]) => [key, this.#instances.get(node)!.value]),
    );
  }

  async runBody(body: () => unknown): Promise<void> {
    this.#bodyIsRunning = true;
    const work = recordIn(
      this.#recording.recorderFor("body"),
      () => Promise.try(trackIn, this.tracker, body),
    ).finally(() => {
      this.#bodyIsRunning = false;
      if (this.#ended) releaseQuietly(this.tracker).then(reportLate);
    });
    try {
      await Promise.race([work, this.#interruption.promise]);
    } catch (error) {
      this.fail(error);
    }
    this.#endSteps("body");
  }

  /** A test that has failed leaves assertions pending through no fault of theirs. */
  #endSteps(owner: "body" | "test"): void {
    const pending = this.#recording.end(owner);
    if (!this.hasFailed) this.#failures.push(...pending);
  }

  /** Collects evidence for a failed test, tears down, reports, and throws all that went wrong. */
  async finish(): Promise<void> {
    const { inquiry } = this;
    const recording = this.#recording;
    const failures = this.#failures;
    this.#endSteps("body");
    failures.push(...await recording.takeUnhandled());
    await inquiry.beforeTeardown(failures);
    await this.#tearDown();
    failures.push(...await inquiry.afterTeardown());
    recording.close();
    if (!this.hasFailed && inquiry.failedSubtests.length === 0) {
      try {
        for (const work of this.#afterPass) work();
      } catch (error) {
        this.fail(error);
      }
    }

    const notes = inquiry.report(failures);
    if (this.hasFailed) throw toError(failures, notes);
    for (const [label, text] of notes) console.log(`${label}: ${text}`);
  }

  async #tearDown(): Promise<void> {
    const recording = this.#recording;
    const bodyWasAborted = this.#bodyIsRunning;
    await recording.cancel();
    for (const instance of this.#owned.toReversed()) {
      const entry = instance.hasTeardown &&
        this.#begin("tear down", instance.fixture);
      const failures = await instance.tearDown();
      const [first] = failures;
      if (entry) {
        recording.timeline.end(
          entry,
          first ? "failed" : "passed",
          first?.error,
        );
      }
      this.#failures.push(...failures);
      if (instance.tracker === this.tracker) continue;
      this.#failures.push(...await releaseQuietly(instance.tracker));
    }
    this.#endSteps("test");
    await recording.cancel();
    this.#ended = true;
    if (this.tracker.size > 0) {
      // Code that was aborted had no chance to release what it holds.
      const wasAborted = bodyWasAborted ||
        this.#owned.some(({ isAbandoned }) => isAbandoned);
      const release = wasAborted ? releaseQuietly : releaseLeaks;
      this.#failures.push(...await release(this.tracker));
    }
    this.#failures.push(...await recording.takeUnhandled());
  }
}
