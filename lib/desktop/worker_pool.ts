import { untilAborted } from "../base/clock.ts";
import { type WaitOptions, withTimeout } from "../base/wait.ts";
import type { Handler } from "../ffi/serve.ts";
import { NativeWorker, type WorkerScript } from "../ffi/worker.ts";

/** Gives what is left of an action's timeout, as `countdown` does. */
export type Remaining = () => WaitOptions;

// Even a wait that checks once, or whose time is nearly up, needs its answer.
export const MIN_ANSWER_TIMEOUT = 1000;
const MAX_IDLE_WORKERS = 2;

/** The program did not answer before the time ran out. */
export class NotResponding extends Error {
  constructor(readonly window: number) {
    super("the program is hung or busy, and does not answer messages");
  }
}

/**
 * Threads for calls that last until another program answers. Such a call cannot
 * be cancelled, so a hung program keeps its thread, and others get a new one.
 * A request is a list of calls. The first is empty, and only starts the thread.
 */
export class WorkerPool<Call, Reply> {
  readonly #script: WorkerScript<Handler<readonly Call[], Reply, never>>;
  readonly #idle: NativeWorker<readonly Call[], Reply>[] = [];

  constructor(script: WorkerScript<Handler<readonly Call[], Reply, never>>) {
    this.#script = script;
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
    const worker = new NativeWorker(this.#script);
    await worker.request([]);
    return worker;
  }
}
