// Fake timers replace the globals. These stay real, so waits keep running.
import {
  clearTimeout,
  setImmediate,
  setInterval,
  setTimeout,
} from "node:timers";

/** Milliseconds on a monotonic clock. */
export const now: () => number = performance.now.bind(performance);

// A longer delay would overflow, and fire at once.
const MAX_DELAY = 2 ** 31 - 1;

interface TimerOptions {
  /** Whether the timer stops the process from exiting. Defaults to `true`. */
  keepAlive?: boolean;
  repeat?: boolean;
}

/** Calls `action` after `delay` milliseconds, unless disposed first. */
export function startTimer(
  delay: number,
  action: () => void,
  { keepAlive = true, repeat = false }: TimerOptions = {},
): Disposable {
  const start = repeat ? setInterval : setTimeout;
  const timer = start(action, Math.min(Math.max(delay, 0), MAX_DELAY));
  if (!keepAlive) timer.unref();
  return { [Symbol.dispose]: () => clearTimeout(timer) };
}

/** Stops the process from exiting, until disposed. */
export function keepAlive(): Disposable {
  return startTimer(Infinity, () => {}, { repeat: true });
}

/** Resolves after `delay` milliseconds, or rejects as soon as `signal` aborts. */
export async function sleep(
  delay: number,
  signal?: AbortSignal,
): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  using _timer = startTimer(delay, resolve);
  await untilAborted(promise, signal);
}

/** Resolves once Deno has reported unhandled rejections. A timer that is already due would run before that. */
export function endOfTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Settles as `work` does, or rejects as soon as `signal` aborts. */
export function untilAborted<T>(
  work: Promise<T>,
  signal: AbortSignal | undefined,
): Promise<T> {
  if (signal === undefined) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}
