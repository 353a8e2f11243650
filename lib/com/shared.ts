import { untracked } from "../base/ledger.ts";

const lingering = new Set<() => void>();

/**
 * Something that exists only while somebody holds it. Deno's sanitizers count
 * callbacks and timers, so winrig can keep none between tests.
 *
 * It stops a microtask after the last hold ends: a loop then reuses it, and a
 * callback is never freed while it runs.
 */
export class Shared<T extends Disposable> {
  readonly #start: () => T;
  #running: T | undefined;
  #holds = 0;

  constructor(start: () => T) {
    this.#start = start;
  }

  /** Starts it if need be. Each hold is ended by one call of `release`. */
  hold(): T {
    this.#running ??= untracked(this.#start);
    this.#holds++;
    return this.#running;
  }

  release(): void {
    if (--this.#holds > 0 || lingering.has(this.#stopIfIdle)) return;
    lingering.add(this.#stopIfIdle);
    queueMicrotask(this.#stopIfIdle);
  }

  readonly #stopIfIdle = (): void => {
    lingering.delete(this.#stopIfIdle);
    if (this.#holds > 0) return;
    const running = this.#running;
    this.#running = undefined;
    running?.[Symbol.dispose]();
  };
}

/** Stops now what nobody holds, for when no microtask will run again. */
export function stopLingering(): void {
  for (const stop of lingering) stop();
}
