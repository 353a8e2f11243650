// `await using` ends a program before the error that it unwinds for reaches the
// harness, and cannot tell that there is one. So each disposal holds what it is
// about to destroy, and a failure picks the moment that was its own.
import { now } from "../base/clock.ts";
import { isPerishable } from "../base/scene.ts";
import { collectEarly, type Collector } from "./evidence.ts";

// How long after a disposal an error may still be the one that it unwound for.
const UNWIND_TIME = 1000;

interface Moment {
  readonly sources: readonly Collector[];
  /** For each source, a collector that gives what it gave then. */
  readonly held: Promise<Collector[]>;
  disposals: number;
  /** When its last disposal ended. */
  ended: number;
  /** Whether a step has begun since. */
  isPast: boolean;
}

/** The evidence that one test held before it disposed of its programs. */
export class Moments {
  /** What the test would collect now. Without this, nothing is held. */
  collectors: (() => Collector[]) | undefined;
  readonly #ofError = new WeakMap<object, Moment>();
  #last: Moment | undefined;
  #unwinding: object | undefined;

  stepBegan(): void {
    if (this.#last) this.#last.isPast = true;
    this.#unwinding = undefined;
  }

  stepFailed(error: unknown): void {
    this.#unwinding = error instanceof Object ? error : undefined;
    this.#attribute();
  }

  async hold(): Promise<Disposable | undefined> {
    const sources = this.collectors?.()
      .filter(([, collect]) => isPerishable(collect));
    if (!sources?.length) return undefined;
    // Of several disposals in a row, the first saw the most.
    const moment = this.#last = this.#current ?? {
      sources,
      held: collectEarly(sources),
      disposals: 0,
      ended: 0,
      isPast: false,
    };
    moment.disposals++;
    this.#attribute();
    await moment.held;
    return {
      [Symbol.dispose](): void {
        moment.disposals--;
        moment.ended = now();
      },
    };
  }

  /** `live`, with what was held in the place of what has perished since `error` was thrown. */
  async collectorsAt(error: unknown, live: Collector[]): Promise<Collector[]> {
    const own = this.#ofError.get(error as object) ?? this.#current;
    const moment = own ?? this.#last;
    if (!moment) return live;
    const held = await moment.held;
    const collectors = live.map((collector) => {
      const [fileName, collect] = collector;
      const index = moment.sources.findIndex(([name]) => name === fileName);
      if (index === -1 || !isPerishable(collect)) return collector;
      return own ? held[index]! : collector;
    });
    // The error may be older than the steps of a `finally`, so both moments are kept.
    const earlier = own ? [] : held.map(([fileName, collect]): Collector => [
      `before-closing-${fileName}`,
      collect,
    ]);
    return [...collectors, ...earlier];
  }

  get #current(): Moment | undefined {
    const moment = this.#last;
    if (!moment || moment.isPast) return undefined;
    const isRecent = moment.disposals > 0 || now() - moment.ended < UNWIND_TIME;
    return isRecent ? moment : undefined;
  }

  #attribute(): void {
    const [error, moment] = [this.#unwinding, this.#current];
    if (!error || !moment || this.#ofError.has(error)) return;
    this.#ofError.set(error, moment);
  }
}
