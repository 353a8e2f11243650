import { now, startTimer } from "../base/clock.ts";
import { TimeoutError } from "../base/errors.ts";
import { track } from "../base/ledger.ts";
import type { Hold, NativeMutex, Wait } from "./backend.ts";
import { isAtFront, joinLine, leaveLine, type Waiter } from "./turns.ts";

/** An open mutex, as its requests see it. */
export interface Lockable {
  readonly native: NativeMutex;
  readonly key: string;
  readonly title: string;
  /** Those that wait or hold, oldest first. */
  readonly requests: Set<LockRequest>;
}

/**
 * One `acquire`, from lining up to release. Every change of state is
 * synchronous, so the lock is never in flight between two owners.
 */
export class LockRequest implements Waiter {
  readonly #mutex: Lockable;
  readonly #untrack: () => void;
  #outcome: PromiseWithResolvers<Hold> | undefined;
  #stopWatching: (() => void) | undefined;
  #wait: Wait | undefined;
  #hold: Hold | undefined;

  constructor(mutex: Lockable) {
    this.#mutex = mutex;
    this.#untrack = track(
      `lock on ${mutex.title}`,
      () =>
        this.end(new Error(`Cannot acquire ${mutex.title}: the test is over`)),
    );
  }

  /** Gives the lock at once if it can, with no timer, promise or other thread. */
  start(
    timeout: number,
    signal: AbortSignal | undefined,
  ): Hold | Promise<Hold> {
    const { native, key, requests } = this.#mutex;
    requests.add(this);
    const first = joinLine(key, this);
    try {
      if (first) this.#hold = native.tryLock(timeout === 0);
      if (this.#hold) return this.#hold;
      if (timeout === 0) throw this.#timedOut(timeout);
      if (first) this.#waitForLock();
    } catch (error) {
      this.end();
      throw error;
    }
    this.#outcome = Promise.withResolvers();
    this.#watch(timeout, signal);
    return this.#outcome.promise;
  }

  onTurn(): void {
    this.#attempt(() => {
      const hold = this.#mutex.native.tryLock(false);
      if (hold) this.#grant(hold);
      else this.#waitForLock();
    });
  }

  /** Releases the lock, or ends the wait for it with `reason`. Harmless to repeat. */
  end(reason?: unknown): void {
    const { key, requests } = this.#mutex;
    if (!requests.delete(this)) return;
    this.#untrack();
    this.#stopWatching?.();
    if (!this.#hold) this.#outcome?.reject(reason);
    try {
      const unused = this.#stopWaiting();
      if (unused?.abandoned && unused.passOn) unused.passOn();
      else (unused ?? this.#hold)?.release();
    } finally {
      leaveLine(key, this);
    }
  }

  #waitForLock(): void {
    this.#wait = this.#mutex.native.wait(
      (hold) => this.#grant(hold),
      (error) => this.end(error),
    );
  }

  #stopWaiting(): Hold | undefined {
    const wait = this.#wait;
    this.#wait = undefined;
    return wait?.stop();
  }

  #grant(hold: Hold): void {
    this.#wait = undefined;
    this.#hold = hold;
    this.#stopWatching?.();
    this.#outcome?.resolve(hold);
  }

  #watch(timeout: number, signal: AbortSignal | undefined): void {
    const deadline = now() + timeout;
    // A timer can fire a little early, and cannot be set for ever.
    const check = (): void => {
      const left = deadline - now();
      if (left > 0) timer = startTimer(Math.ceil(left), check);
      else this.#attempt(() => this.#expire(timeout));
    };
    let timer = startTimer(timeout, check);
    const abort = (): void => this.end(signal?.reason);
    signal?.addEventListener("abort", abort);
    this.#stopWatching = () => {
      timer[Symbol.dispose]();
      signal?.removeEventListener("abort", abort);
    };
  }

  // A short wait can end before the waiting thread has started, so look once more.
  #expire(timeout: number): void {
    const { native, key } = this.#mutex;
    const hold = isAtFront(key, this) &&
      (this.#stopWaiting() ?? native.tryLock(true));
    if (hold) this.#grant(hold);
    else this.end(this.#timedOut(timeout));
  }

  #timedOut(timeout: number): TimeoutError {
    const { key, title } = this.#mutex;
    const cause = isAtFront(key, this)
      ? "another process or thread holds it"
      : "another task on this thread holds it or waits for it, and the lock is not reentrant";
    return new TimeoutError(
      `Cannot acquire ${title} within ${timeout} ms: ${cause}`,
    );
  }

  /** For steps that a timer or another task sets off, whose errors belong to this request. */
  #attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.end(error);
    }
  }
}
