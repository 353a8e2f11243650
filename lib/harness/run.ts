import { TimeoutError } from "../base/errors.ts";
import { type Tracker, trackIn } from "../base/tracker.ts";
import { quote } from "../base/text.ts";
import { withTimeout } from "../base/wait.ts";
import { takeEvidence } from "./evidence.ts";
import { type Failure, type Note, reportLate, toError } from "./failure.ts";
import type { FileScope } from "./file_scope.ts";
import { Instance } from "./instance.ts";
import { releaseLeaks, releaseQuietly } from "./leaks.ts";
import type { Node, Plan, ResolvedNeeds } from "./plan.ts";

/** One test's fixtures, from the first setup to the last teardown. */
export class Run {
  readonly tracker: Tracker = new Set();
  readonly #failures: Failure[] = [];
  readonly #instances = new Map<Node, Instance>();
  readonly #owned: Instance[] = [];
  readonly #file: FileScope | undefined;
  readonly #interruption = Promise.withResolvers<never>();
  #interrupted = false;
  #bodyIsRunning = false;
  #ended = false;

  /** Without a file scope, as in a script, file fixtures end with the run. */
  constructor(file: FileScope | undefined) {
    this.#file = file;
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
    for (const node of order) {
      const { scope, name } = node.fixture;
      try {
        if (this.#interrupted) await this.#interruption.promise;
        const instance = scope === "file" && this.#file
          ? await this.#file.instanceOf(node, () => this.#startShared(node))
          : await this.#start(node, this.tracker);
        this.#instances.set(node, instance);
      } catch (error) {
        this.fail(error, `the setup of ${quote(name)}`);
        return undefined;
      }
    }
    return this.#valuesOf(needs);
  }

  async #start(node: Node, tracker: Tracker): Promise<Instance> {
    const instance = new Instance(node.fixture, tracker);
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
    const work = Promise.try(trackIn, this.tracker, body).finally(() => {
      this.#bodyIsRunning = false;
      if (this.#ended) releaseQuietly(this.tracker).then(reportLate);
    });
    try {
      await Promise.race([work, this.#interruption.promise]);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Collects evidence for a failed test that has a name, tears down, and throws all that went wrong. */
  async finish(testName?: string): Promise<void> {
    let evidence: Note[] = [];
    if (this.hasFailed && testName !== undefined) {
      const instances = new Set([...this.#instances.values(), ...this.#owned]);
      const collectors = [...instances].flatMap(({ collectors }) => collectors);
      evidence = await takeEvidence(testName, collectors);
    }
    for (const instance of this.#owned.toReversed()) {
      this.#failures.push(...await instance.tearDown());
      if (instance.tracker === this.tracker) continue;
      this.#failures.push(...await releaseQuietly(instance.tracker));
    }
    this.#ended = true;
    if (this.tracker.size > 0) {
      // Code that was aborted had no chance to release what it holds.
      const wasAborted = this.#bodyIsRunning ||
        this.#owned.some(({ isAbandoned }) => isAbandoned);
      const release = wasAborted ? releaseQuietly : releaseLeaks;
      this.#failures.push(...await release(this.tracker));
    }
    if (this.hasFailed) throw toError(this.#failures, evidence);
  }
}
