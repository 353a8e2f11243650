import { untracked } from "../base/tracker.ts";

const unused = new Set<() => void>();

/**
 * Something that exists only while somebody holds it. Deno's sanitizers count
 * callbacks and timers, so winrig can keep none between tests.
 *
 * It stops a microtask after the last hold ends: a loop then reuses it, and a
 * callback is never freed while it runs.
 */
export class RefCounted<T extends Disposable> {
  readonly #start: () => T;
  #running: T | undefined;
  #count = 0;

  constructor(start: () => T) {
    this.#start = start;
  }

  /** Starts it if need be. Each hold is ended by one call of `release`. */
  acquire(): T {
    this.#running ??= untracked(this.#start);
    this.#count++;
    return this.#running;
  }

  release(): void {
    if (--this.#count > 0 || unused.has(this.#stopIfIdle)) return;
    unused.add(this.#stopIfIdle);
    queueMicrotask(this.#stopIfIdle);
  }

  readonly #stopIfIdle = (): void => {
    unused.delete(this.#stopIfIdle);
    if (this.#count > 0) return;
    const running = this.#running;
    this.#running = undefined;
    running?.[Symbol.dispose]();
  };
}

/** Stops now what nobody holds, for when no microtask will run again. */
export function stopUnused(): void {
  for (const stop of unused) stop();
}
