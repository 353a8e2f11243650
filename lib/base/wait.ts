import { checkNumber, checkOptionsLeniently } from "./arguments.ts";
import { now, sleep, startTimer, untilAborted } from "./clock.ts";
import { readSetting } from "./platform.ts";
import { quote } from "./text.ts";

/** Options for every wait. */
export interface WaitOptions {
  /**
   * Milliseconds until the wait times out. Defaults to 5000, or 30000 for
   * locks; `setDefaultTimeout` changes that. `0` checks once, and `Infinity`
   * means no timeout. However short it is, a wait allows for the answer to a
   * question that it has asked: 1000 ms from a program's controls, and the
   * default timeout from a browser, the clipboard or the desktop's events.
   */
  timeout?: number;
  /** Aborts the wait, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export const WAIT_KEYS = ["timeout", "signal"] as const;

/** The lenient check, for a function that takes only {@linkcode WaitOptions}. */
export function checkWaitOptions(options: WaitOptions): void {
  checkOptionsLeniently(options, WAIT_KEYS, "a wait's options");
}

export const DEFAULT_TIMEOUT = 5000;
export const DEFAULT_LOCK_TIMEOUT = 30_000;

let defaultTimeout: number | undefined;

/**
 * Sets how long waits, actions and assertions take to time out when they get no
 * `timeout`. Until it is called, that is `WINRIG_TIMEOUT`, or else 5000 ms.
 * Longer defaults, such as the 30000 ms of locks and COM calls, rise with it and
 * never fall.
 *
 * Each test file has its own default, so call it in a module that they all
 * import, or set `WINRIG_TIMEOUT` for the whole run.
 *
 * @throws {TypeError | RangeError} Unless `milliseconds` is a number, 0 or more.
 * @example
 * ```ts
 * import { setDefaultTimeout } from "@winrig/winrig";
 *
 * setDefaultTimeout(20_000);
 * ```
 */
export function setDefaultTimeout(milliseconds: number): void {
  checkTimeout(milliseconds);
  defaultTimeout = milliseconds;
}

function timeoutFromEnvironment(): number {
  const text = readSetting("WINRIG_TIMEOUT");
  if (text === undefined) return DEFAULT_TIMEOUT;
  // In cmd.exe, `set WINRIG_TIMEOUT=9000 && …` keeps the space.
  if (/^(\d+|Infinity)$/.test(text.trim())) return Number(text);
  throw new RangeError(
    `Cannot use ${
      quote(text)
    } as WINRIG_TIMEOUT: it must be a whole number of milliseconds, such as 20000`,
  );
}

function checkTimeout(timeout: unknown): void {
  checkNumber(
    timeout,
    (n) => n >= 0,
    (shown) =>
      `Cannot use the timeout ${shown}: it must be a number of milliseconds, 0 or more`,
  );
}

/** The `timeout` option, checked, for a caller that does not start its wait yet. */
export function givenTimeout({ timeout }: WaitOptions): number | undefined {
  if (timeout !== undefined) checkTimeout(timeout);
  return timeout;
}

/** The timeout that was given, or else the default, raised to `leastDefault`. */
export function timeoutOf(options: WaitOptions, leastDefault = 0): number {
  return givenTimeout(options) ??
    Math.max(defaultTimeout ??= timeoutFromEnvironment(), leastDefault);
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
  const timeout = Math.max(timeoutOf(options), timeoutOf({}, DEFAULT_TIMEOUT));
  return await withTimeout(
    untilAborted(reply, options.signal),
    timeout,
    timeoutError,
  );
}
