import { groupStep } from "../base/step.ts";
import { quote } from "../base/text.ts";
import { collectEarly, type Collector, Evidence } from "./evidence.ts";
import { type Failure, type Note, toError } from "./failure.ts";
import type { Instance } from "./instance.ts";
import { errorAt, type Origin, usersFrames } from "./origin.ts";
import type { Recording } from "./recording.ts";
import type { Witnesses } from "./scene.ts";

/** The test that evidence and a report are about. */
export interface TestIdentity {
  /** A body that no runner called has none. */
  readonly name: string | undefined;
  readonly origin: Origin;
}

/** Finds the failures that one test did not see, and gathers the evidence and the report for all of them. */
export class Inquiry {
  /** Deno fails the test for these itself. */
  readonly failedSubtests: Failure[] = [];
  readonly #test: TestIdentity | undefined;
  readonly #recording: Recording;
  readonly #instances: () => Instance[];
  #evidence: Evidence | undefined;
  /** What the fixtures showed before teardown, if a failure was only suspected then. */
  #heldCollectors: Collector[] | undefined;

  constructor(
    test: TestIdentity | undefined,
    recording: Recording,
    instances: () => Instance[],
  ) {
    this.#test = test;
    this.#recording = recording;
    this.#instances = instances;
    if (test) recording.moments.collectors = () => this.#collectors();
  }

  get #scenes(): Witnesses[] {
    const scenes = this.#instances().map(({ scene }) => scene);
    return [...new Set([...scenes, this.#recording.scene])];
  }

  #collectors(): Collector[] {
    return [
      ...this.#instances().flatMap(({ collectors }) => collectors),
      ...this.#scenes.flatMap(({ collectors }) => collectors),
      ...this.#recording.collectors,
    ];
  }

  #collectorsAt(error: unknown): Promise<Collector[]> {
    return this.#recording.moments.collectorsAt(error, this.#collectors());
  }

  /** Runs the body of a `t.step`, and gives its failure a folder and a report of its own. */
  async runSubtest(name: string, body: () => unknown): Promise<void> {
    try {
      await groupStep(name, {}, async (_, step) => await step.callBack(body));
    } catch (error) {
      const failures = [{ error }];
      this.failedSubtests.push({ error, during: `t.step ${quote(name)}` });
      const evidence = this.#open(`${this.#test?.name ?? "test"} > ${name}`);
      await evidence?.collect(await this.#collectorsAt(error));
      throw toError(failures, this.#notes(evidence, failures, false));
    }
  }

  /** Collects what teardown would destroy, if the test has failed or a program of it has. */
  async beforeTeardown([failure]: readonly Failure[]): Promise<void> {
    this.#recording.moments.collectors = undefined;
    if (!this.#test) return;
    if (failure) return await this.#collect(this.#collectorsAt(failure.error));
    for (const scene of this.#scenes) {
      if ((await scene.failures()).length === 0) continue;
      // A teardown may yet read the exit code, so nothing is saved.
      this.#heldCollectors = await collectEarly(await this.#collectorsAt(null));
      return;
    }
  }

  /** The failures of the test's programs, of which it has seen nothing. */
  async afterTeardown(): Promise<Failure[]> {
    const own = this.#recording.scene;
    const failures: Failure[] = [];
    for (const scene of this.#scenes) {
      failures.push(
        ...await (scene === own ? own.close() : scene.takeFailures()),
      );
    }
    if (failures.length > 0 && !this.#evidence) {
      await this.#collect(
        this.#heldCollectors ??
          this.#scenes.flatMap(({ collectors }) => collectors),
      );
    }
    return failures.map((failure) => this.#located(failure));
  }

  /** A ready-made fixture's program has no line of the user's, and gets the test's. */
  #located(failure: Failure): Failure {
    const error = failure.error as Error;
    if (!this.#test || usersFrames(error).length > 0) return failure;
    return { error: errorAt(this.#test.origin, error.message) };
  }

  /** Writes the report of a test that failed or is traced, and gives the lines to add to its error. */
  report(failures: readonly Failure[]): Note[] {
    const { isTracing } = this.#recording;
    if (failures.length === 0 && !isTracing) return [];
    const evidence = this.#evidence ?? this.#openOwn(isTracing);
    const all = [...failures, ...this.failedSubtests];
    return this.#notes(evidence, all, isTracing);
  }

  async #collect(pending: Collector[] | Promise<Collector[]>): Promise<void> {
    const collectors = await pending;
    this.#evidence = this.#openOwn(collectors.length > 0);
    await this.#evidence?.collect(collectors);
  }

  /** What is no runner's test gets a folder only if it has something to show. */
  #openOwn(hasContent: boolean): Evidence | undefined {
    const name = this.#test?.name;
    if (name === undefined && !hasContent) return undefined;
    return this.#open(name ?? "test");
  }

  #open(name: string): Evidence | undefined {
    if (!this.#test) return undefined;
    this.#recording.timeline.resolveTitles();
    return new Evidence(name, this.#test.origin);
  }

  #notes(
    evidence: Evidence | undefined,
    failures: readonly Failure[],
    isTrace: boolean,
  ): Note[] {
    const { timeline } = this.#recording;
    return [
      ...this.#scenes.flatMap(({ notes }) => notes),
      ...evidence?.finish(failures, timeline, isTrace) ?? [],
    ];
  }
}
