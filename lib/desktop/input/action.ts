import { setImmediate } from "node:timers/promises";
import { now } from "../../base/clock.ts";
import { TimeoutError } from "../../base/errors.ts";
import {
  countdown,
  timeoutOf,
  tryPoll,
  type WaitOptions,
} from "../../base/wait.ts";
import type { WindowFacts } from "../backend.ts";
import { explainObstacles } from "../describe.ts";
import { backend } from "../platform.ts";

/** One call of an input method. */
export interface Action {
  /** Completes "Cannot … the window". */
  readonly verb: string;
  readonly window: WindowFacts;
  readonly options: WaitOptions;
}

// Input is mostly taken well within one tick of a timer, so a wait starts with
// this many milliseconds of probing. Each probe blocks until the program runs.
const EAGER_TIME = 20;

/** The waits of an action. A timeout that is given covers them all; the default applies to each. */
export class Waits {
  readonly remaining: () => WaitOptions;
  readonly #action: Action;
  #lastYield = now();

  constructor(action: Action) {
    const { options } = this.#action = action;
    this.remaining = options.timeout === undefined
      ? () => options
      : countdown(options);
  }

  /** Probes without a pause, and gives up after a moment. */
  async briefly<T>(probe: () => T | undefined): Promise<T | undefined> {
    // A long run of short waits would keep an abort from the event loop.
    if (now() - this.#lastYield > EAGER_TIME) {
      await setImmediate();
      this.#lastYield = now();
    }
    const end = now() + EAGER_TIME;
    let found;
    do found = probe(); while (found === undefined && now() < end);
    return found;
  }

  /** Probes until time runs out. */
  async until<T>(probe: () => T | undefined): Promise<T | undefined> {
    return await this.briefly(probe) ??
      await tryPoll(probe, { ...this.remaining(), interval: 1 });
  }

  /** Throws if the desktop is locked, or the like. It is slow, so only for input that has gone missing. */
  requireNoObstacle(): void {
    const { verb, window } = this.#action;
    const obstacle = this.#obstacle();
    if (obstacle) throw new Error(`Cannot ${verb} ${window}: ${obstacle}`);
  }

  timeoutError(cause: string): Error {
    const { verb, window, options } = this.#action;
    return new TimeoutError(
      `Cannot ${verb} ${window} within ${timeoutOf(options)} ms: ${
        this.#obstacle() ?? cause
      }`,
    );
  }

  #obstacle(): string | undefined {
    return explainObstacles(backend().obstacles?.(this.#action.window.id));
  }
}
