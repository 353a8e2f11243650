import type { Scene, Witness } from "../base/scene.ts";
import type { Collector } from "./evidence.ts";
import type { Failure, Note } from "./failure.ts";
import type { Moments } from "./moments.ts";
import type { Timeline } from "./timeline.ts";

// A test may run thousands of programs, and the last few explain its failure.
const MAX_SETTLED = 5;
const MAX_NOTES = 5;

/** The programs of one test, or of one file fixture. */
export class Witnesses implements Scene {
  isOpen = true;
  readonly #timeline: Timeline;
  readonly #moments: Moments | undefined;
  readonly #witnesses = new Set<Witness>();
  readonly #taken = new WeakSet<Error>();
  readonly #notes: string[] = [];

  constructor(timeline: Timeline, moments?: Moments) {
    this.#timeline = timeline;
    this.#moments = moments;
  }

  add(witness: Witness): void {
    const settled = [...this.#witnesses].filter(({ isSettled }) => isSettled);
    for (const old of settled.slice(0, 1 - MAX_SETTLED)) {
      this.#witnesses.delete(old);
    }
    this.#witnesses.add(witness);
  }

  note(text: string): void {
    this.#notes.push(text);
    this.#timeline.end(this.#timeline.begin("note", text, undefined), "passed");
  }

  async holdMoment(): Promise<Disposable | undefined> {
    return await this.#moments?.hold();
  }

  get collectors(): Collector[] {
    return [...this.#witnesses].map(({ evidence }) => evidence);
  }

  get notes(): Note[] {
    return this.#notes.slice(-MAX_NOTES).map((text) => ["note", text]);
  }

  /** The failures that have not been taken yet. */
  async failures(): Promise<Failure[]> {
    const errors = await Promise.all(
      [...this.#witnesses].map((witness) =>
        witness.failures().catch((error) => [error])
      ),
    );
    return errors.flat().filter((error) => !this.#taken.has(error))
      .map((error) => ({ error }));
  }

  async takeFailures(): Promise<Failure[]> {
    if (this.#witnesses.size === 0) return [];
    const failures = await this.failures();
    for (const { error } of failures) this.#taken.add(error as Error);
    return failures;
  }

  /** Gives the last failures. A program that still runs throws later ones from its disposal. */
  close(): Promise<Failure[]> {
    this.isOpen = false;
    return this.takeFailures();
  }
}
