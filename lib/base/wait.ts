import { checkNumber } from "./arguments.ts";
import { now, sleep, startTimer, untilAborted } from "./clock.ts";

/** Options for every wait. */
export interface WaitOptions {
  /**
   * Milliseconds until the wait times out. Defaults to 5000, or 30000 for
   * locks. `0` checks once, and `Infinity` means no timeout.
   */
  timeout?: number;
  /** Aborts the wait, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export const DEFAULT_TIMEOUT = 5000;
export const DEFAULT_LOCK_TIMEOUT = 30_000;

export function timeoutOf(
  { timeout }: WaitOptions,
  fallback: number = DEFAULT_TIMEOUT,
): number {
  if (timeout === undefined) return fallback;
  checkNumber(
    timeout,
    (n) => n >= 0,
    (shown) =>
      `Cannot use the timeout ${shown}: it must be a number of milliseconds, 0 or more`,
  );
  return timeout;
}

/** Shares one timeout among several waits: each call gives the time that is left. */
export function countdown(options: WaitOptions): () => WaitOptions {
  const deadline = now() + timeoutOf(options);
  return () => ({
    signal: options.signal,
    timeout: Math.max(Math.ceil(deadline - now()), 0),
  });
}

type Probe<T> = () => T | undefined | Promise<T | undefined>;
type PollOptions = WaitOptions & { interval?: number };

/** Repeats `probe` until it gives something other than `undefined`, or time runs out. */
export async function tryPoll<T>(
  probe: Probe<T>,
  options: PollOptions,
): Promise<T | undefined> {
  const deadline = now() + timeoutOf(options);
  while (true) {
    options.signal?.throwIfAborted();
    const found = await probe();
    const left = deadline - now();
    if (found !== undefined || left <= 0) return found;
    await sleep(Math.min(options.interval ?? 20, left), options.signal);
  }
}

/** As {@linkcode tryPoll}, but throws `timeoutError` when time runs out. */
export async function poll<T>(
  probe: Probe<T>,
  options: PollOptions,
  timeoutError: (timeout: number) => Error,
): Promise<T> {
  const found = await tryPoll(probe, options);
  if (found === undefined) throw timeoutError(timeoutOf(options));
  return found;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown>)?.then === "function";
}

/** Settles as `work` does, or rejects with `timeoutError` after `timeout` milliseconds. */
export async function withTimeout<T>(
  work: T | PromiseLike<T>,
  timeout: number,
  timeoutError: (timeout: number) => Error,
): Promise<T> {
  if (!isThenable(work)) return work;
  const { promise, resolve, reject } = Promise.withResolvers<T>();
  using _timer = startTimer(timeout, () => reject(timeoutError(timeout)));
  work.then(resolve as (value: unknown) => void, reject);
  return await promise;
}

/** Awaits a reply on behalf of a wait. Even one that checks once needs it, so it gets at least the default timeout. */
export async function awaitReply<T>(
  reply: Promise<T>,
  options: WaitOptions,
  timeoutError: (timeout: number) => Error,
): Promise<T> {
  const timeout = Math.max(timeoutOf(options), DEFAULT_TIMEOUT);
  return await withTimeout(
    untilAborted(reply, options.signal),
    timeout,
    timeoutError,
  );
}
