import { now, startTimer, untilAborted } from "../base/clock.ts";
import { TimeoutError } from "../base/errors.ts";
import { awaitReply, timeoutOf, type WaitOptions } from "../base/wait.ts";
import type { DesktopBackend, DesktopEvent, Watch } from "./backend.ts";

/**
 * Milliseconds until the next poll of the whole desktop, given what the last
 * one cost. With events it is a fallback, and takes under 1% of a core.
 */
export function pollInterval(cost: number, eventsFlow: boolean): number {
  return eventsFlow
    ? Math.min(Math.max(cost * 150, 250), 3000)
    : Math.max(cost * 2, 5);
}

/**
 * Repeats `probe` whenever the desktop changes, until it gives something other
 * than `undefined`. It gets the ids of the windows that changed, when that is
 * known.
 */
export async function untilDesktop<T>(
  system: DesktopBackend,
  probe: (changed?: ReadonlySet<number>) => T | undefined,
  options: WaitOptions,
  timeoutError: (timeout: number) => Error,
): Promise<T> {
  const timeout = timeoutOf(options);
  const deadline = now() + timeout;
  using changes = new Changes(system);
  let nextPoll = 0;
  while (true) {
    options.signal?.throwIfAborted();
    const start = now();
    const changed = changes.take();
    const whole = !changed || start >= Math.min(nextPoll, deadline);
    const found = probe(whole ? undefined : changed);
    if (found !== undefined) return found;
    if (start >= deadline) throw timeoutError(timeout);
    if (whole) nextPoll = now() + pollInterval(now() - start, changes.flowing);
    await changes.next(Math.min(nextPoll, deadline) - now(), options.signal);
  }
}

/** Collects the ids of changed windows. It subscribes only once a wait has to sleep. */
class Changes implements Disposable {
  flowing = false;
  readonly #system: DesktopBackend;
  #subscription: Promise<Disposable | void> | undefined;
  #ids: Set<number> | undefined;
  #wake = (): void => {};

  constructor(system: DesktopBackend) {
    this.#system = system;
  }

  /** What changed since the last call; `undefined` if anything may have. */
  take(): Set<number> | undefined {
    const ids = this.#ids;
    this.#ids = new Set();
    return ids;
  }

  async next(delay: number, signal: AbortSignal | undefined): Promise<void> {
    this.#subscription ??= this.#subscribe();
    const { promise, resolve } = Promise.withResolvers<void>();
    this.#wake = resolve;
    if (this.#ids?.size !== 0) resolve();
    using _timer = startTimer(delay, resolve);
    await untilAborted(promise, signal);
  }

  async #subscribe(): Promise<Disposable | void> {
    try {
      const watch = await this.#system.watch((event) => this.#note(event));
      this.flowing = true;
      // A window may have appeared between the last poll and the first event.
      this.#note({ kind: "change" });
      return watch;
    } catch {
      // Without events, the wait still ends correctly by polling.
    }
  }

  #note({ id }: DesktopEvent): void {
    if (id === undefined) this.#ids = undefined;
    else this.#ids?.add(id);
    this.#wake();
  }

  [Symbol.dispose](): void {
    this.#subscription?.then((watch) => watch?.[Symbol.dispose]());
  }
}

function noEventsError(timeout: number): TimeoutError {
  return new TimeoutError(
    `Cannot watch the desktop: its events did not arrive within ${timeout} ms`,
  );
}

/** Watches the desktop. The start and each flush time out as `options` says. */
export async function subscribe(
  system: DesktopBackend,
  listener: (event: DesktopEvent) => void,
  options: WaitOptions,
): Promise<Watch> {
  const starting = system.watch(listener);
  try {
    const watch = await awaitReply(starting, options, noEventsError);
    return {
      flush: () => awaitReply(watch.flush(), options, noEventsError),
      [Symbol.dispose]: () => watch[Symbol.dispose](),
    };
  } catch (error) {
    starting.then((late) => late[Symbol.dispose](), () => {});
    throw error;
  }
}
