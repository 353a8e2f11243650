import { now, startTimer } from "../base/clock.ts";
import { TimeoutError } from "../base/errors.ts";
import { track } from "../base/tracker.ts";
import type { NativeMutex, Ownership, Wait } from "./backend.ts";
import { dequeue, enqueue, isAtFront, type Waiter } from "./queue.ts";

export interface Lockable {
  readonly native: NativeMutex;
  readonly key: string;
  readonly label: string;
  /** Those that wait or hold, oldest first. */
  readonly requests: Set<LockRequest>;
}

/**
 * One `acquire`, from queueing to release. Every change of state is
 * synchronous, so the lock is never in flight between two owners.
 */
export class LockRequest implements Waiter {
  readonly #mutex: Lockable;
  readonly #untrack: () => void;
  #outcome: PromiseWithResolvers<Ownership> | undefined;
  #stopWatching: (() => void) | undefined;
  #wait: Wait | undefined;
  #ownership: Ownership | undefined;

  constructor(mutex: Lockable) {
    this.#mutex = mutex;
    this.#untrack = track(
      `lock on ${mutex.label}`,
      () =>
        this.end(new Error(`Cannot acquire ${mutex.label}: the test is over`)),
    );
  }

  /** Gives the lock at once if it can, with no timer, promise or other thread. */
  start(
    timeout: number,
    signal: AbortSignal | undefined,
  ): Ownership | Promise<Ownership> {
    const { native, key, requests } = this.#mutex;
    requests.add(this);
    const first = enqueue(key, this);
    try {
      if (first) this.#ownership = native.tryLock(timeout === 0);
      if (this.#ownership) return this.#ownership;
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
      const ownership = this.#mutex.native.tryLock(false);
      if (ownership) this.#grant(ownership);
      else this.#waitForLock();
    });
  }

  /** Releases the lock, or ends the wait for it with `reason`. Idempotent. */
  end(reason?: unknown): void {
    const { key, requests } = this.#mutex;
    if (!requests.delete(this)) return;
    this.#untrack();
    this.#stopWatching?.();
    if (!this.#ownership) this.#outcome?.reject(reason);
    try {
      const unused = this.#stopWaiting();
      if (unused?.abandoned && unused.abandon) unused.abandon();
      else (unused ?? this.#ownership)?.release();
    } finally {
      dequeue(key, this);
    }
  }

  #waitForLock(): void {
    this.#wait = this.#mutex.native.wait(
      (ownership) => this.#grant(ownership),
      (error) => this.end(error),
    );
  }

  #stopWaiting(): Ownership | undefined {
    const wait = this.#wait;
    this.#wait = undefined;
    return wait?.stop();
  }

  #grant(ownership: Ownership): void {
    this.#wait = undefined;
    this.#ownership = ownership;
    this.#stopWatching?.();
    this.#outcome?.resolve(ownership);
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

  // A short wait can end before the waiting thread has started, so try once more.
  #expire(timeout: number): void {
    const { native, key } = this.#mutex;
    const ownership = isAtFront(key, this) &&
      (this.#stopWaiting() ?? native.tryLock(true));
    if (ownership) this.#grant(ownership);
    else this.end(this.#timedOut(timeout));
  }

  #timedOut(timeout: number): TimeoutError {
    const { key, label } = this.#mutex;
    const cause = isAtFront(key, this)
      ? "another process or thread holds it"
      : "another task on this thread holds it or waits for it, and the lock is not reentrant";
    return new TimeoutError(
      `Cannot acquire ${label} within ${timeout} ms: ${cause}`,
    );
  }

  /** For steps that a timer or another task triggers, whose errors belong to this request. */
  #attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.end(error);
    }
  }
}
