import { untracked } from "../base/tracker.ts";

const unused = new Set<() => void>();

/**
 * A shared resource that exists only while it is acquired. Deno's sanitizers
 * count callbacks and timers, so none may remain between tests. It is disposed
 * a microtask after the last release: a loop then reuses it, and a callback is
 * never freed while it runs.
 */
export class RefCounted<T extends Disposable> {
  readonly #start: () => T;
  #running: T | undefined;
  #count = 0;

  constructor(start: () => T) {
    this.#start = start;
  }

  /** Creates it if needed. Pair each call with one of `release`. */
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

/** Disposes at once whatever is unused, for when no microtask will run again. */
export function stopUnused(): void {
  for (const stop of unused) stop();
}
