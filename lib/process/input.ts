import { untilAborted } from "../base/clock.ts";
import { TimeoutError } from "../base/errors.ts";
import {
  countdown,
  poll,
  timeoutOf,
  type WaitOptions,
  withTimeout,
} from "../base/wait.ts";
import type { PipeWriter } from "./backend.ts";

const RETRY_INTERVAL = 2;

/** A program's standard input. Calls take effect in order, and none blocks the thread. */
export class Input {
  readonly #pipe: PipeWriter;
  readonly #describeProgram: () => string;
  #queue: Promise<unknown> = Promise.resolve();
  #isClosed = false;

  /** `describeProgram` ends the message of an error. */
  constructor(pipe: PipeWriter, describeProgram: () => string) {
    this.#pipe = pipe;
    this.#describeProgram = describeProgram;
  }

  /** Resolves once all of `bytes` is in the pipe. */
  write(
    action: string,
    bytes: Uint8Array,
    options: WaitOptions,
  ): Promise<void> {
    if (this.#isClosed) {
      throw new TypeError(`Cannot ${action}: closeInput() has been called`);
    }
    let written = 0;
    const timedOut = (): Error =>
      new TimeoutError(
        `Cannot ${action} within ${timeoutOf(options)} ms: it has stopped ` +
          `reading, and its pipe took ${written} of ${bytes.length} bytes; ` +
          this.#describeProgram(),
      );
    const writeMore = (): true | undefined => {
      while (written < bytes.length) {
        const count = this.#pipe.write(bytes.subarray(written));
        if (count === 0) return undefined;
        if (count === "broken") {
          throw new Deno.errors.BrokenPipe(
            `Cannot ${action}: nothing reads its input any more; ${this.#describeProgram()}`,
          );
        }
        written += count;
      }
      return true;
    };
    return this.#inTurn(
      options,
      timedOut,
      (wait) =>
        poll(writeMore, { ...wait, interval: RETRY_INTERVAL }, timedOut),
    );
  }

  /** Ends the input, after the writes before it. */
  close(action: string, options: WaitOptions): Promise<void> {
    this.#isClosed = true;
    const timedOut = (): Error =>
      new TimeoutError(
        `Cannot ${action} within ${timeoutOf(options)} ms: it has not read ` +
          `what was written before; ${this.#describeProgram()}`,
      );
    return this.#inTurn(options, timedOut, () => this.#pipe.close());
  }

  #inTurn(
    options: WaitOptions,
    timedOut: () => Error,
    work: (remaining: WaitOptions) => unknown,
  ): Promise<void> {
    const remaining = countdown(options);
    const earlier = this.#queue;
    const turn = withTimeout(
      untilAborted(earlier, options.signal),
      timeoutOf(options),
      timedOut,
    );
    const done = turn.then(async () => void await work(remaining()));
    this.#queue = Promise.allSettled([earlier, done]).then(() => {});
    return done;
  }
}
