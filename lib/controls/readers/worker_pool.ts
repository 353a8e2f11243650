import { untilAborted } from "../../base/clock.ts";
import { type WaitOptions, withTimeout } from "../../base/wait.ts";
import type { NativeWorker } from "../../ffi/worker.ts";
import { NotResponding } from "../model/errors.ts";

/** Gives what is left of an action's timeout, as `countdown` does. */
export type Remaining = () => WaitOptions;

// Even a wait that checks once, or whose time is nearly up, needs its answer.
export const MIN_ANSWER_TIMEOUT = 1000;
const MAX_IDLE_WORKERS = 2;

/**
 * Threads for calls that last until another program answers. Such a call cannot
 * be cancelled, so a hung program keeps its thread, and others get a new one.
 * A request is a list of calls, and an empty list must do nothing.
 */
export class WorkerPool<Call, Reply> {
  readonly #create: () => NativeWorker<readonly Call[], Reply>;
  readonly #idle: NativeWorker<readonly Call[], Reply>[] = [];

  constructor(create: () => NativeWorker<readonly Call[], Reply>) {
    this.#create = create;
  }

  /**
   * Throws `NotResponding` about `window` once the time is up. `onStart` gets a
   * promise that resolves when the calls are really over, however late that is.
   */
  async request(
    calls: readonly Call[],
    window: number,
    remaining: Remaining,
    onStart?: (over: Promise<void>) => void,
  ): Promise<Reply> {
    const worker = this.#idle.pop() ?? await this.#start();
    const { timeout = 0, signal } = remaining();
    const release = (): void => {
      if (this.#idle.length < MAX_IDLE_WORKERS) this.#idle.push(worker);
      else worker[Symbol.dispose]();
    };
    if (signal?.aborted) release();
    signal?.throwIfAborted();
    const reply = worker.request(calls, { keepAlive: false });
    const over = reply.then(release, release);
    onStart?.(over);
    return await withTimeout(
      untilAborted(reply, signal),
      Math.max(timeout, MIN_ANSWER_TIMEOUT),
      () => new NotResponding(window),
    );
  }

  /** A thread that is slow to start must not make the program look hung. */
  async #start(): Promise<NativeWorker<readonly Call[], Reply>> {
    const worker = this.#create();
    await worker.request([]);
    return worker;
  }
}
