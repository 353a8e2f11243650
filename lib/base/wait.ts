import { now, sleep, startTimer, untilAborted } from "./clock.ts";

/** What every wait takes. */
export interface WaitOptions {
  /**
   * Milliseconds until the wait gives up: 5000 by default, 30000 for locks.
   * `0` looks once, and `Infinity` never gives up.
   */
  timeout?: number;
  /** Ends the wait early; it then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export const DEFAULT_TIMEOUT = 5000;
export const DEFAULT_LOCK_TIMEOUT = 30_000;

/** The checked time limit of a wait. */
export function timeoutOf(
  { timeout }: WaitOptions,
  fallback: number = DEFAULT_TIMEOUT,
): number {
  if (timeout === undefined) return fallback;
  if (typeof timeout === "number" && timeout >= 0) return timeout;
  const Refusal = typeof timeout === "number" ? RangeError : TypeError;
  throw new Refusal(
    `Cannot use the timeout ${
      Deno.inspect(timeout)
    }: it must be a number of milliseconds, 0 or more`,
  );
}

/**
 * Repeats `probe` until it gives something other than `undefined`. When time
 * is up, throws what `giveUp` makes of the time limit.
 */
export async function poll<T>(
  probe: () => T | undefined | Promise<T | undefined>,
  options: WaitOptions & { interval?: number },
  giveUp: (timeout: number) => Error,
): Promise<T> {
  const timeout = timeoutOf(options);
  const deadline = now() + timeout;
  while (true) {
    options.signal?.throwIfAborted();
    const found = await probe();
    if (found !== undefined) return found;
    const left = deadline - now();
    if (left <= 0) throw giveUp(timeout);
    await sleep(Math.min(options.interval ?? 20, left), options.signal);
  }
}

/**
 * Settles as `question` does, unless the signal aborts or time is up. Even a
 * wait that only looks once has to hear the answer, so it gets at least the
 * default time.
 */
export async function answerTo<T>(
  question: Promise<T>,
  options: WaitOptions,
  giveUp: (timeout: number) => Error,
): Promise<T> {
  const timeout = Math.max(timeoutOf(options), DEFAULT_TIMEOUT);
  const { promise: late, reject } = Promise.withResolvers<never>();
  using _timer = startTimer(timeout, () => reject(giveUp(timeout)));
  return await untilAborted(Promise.race([question, late]), options.signal);
}
