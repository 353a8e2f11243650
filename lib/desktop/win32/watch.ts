import { NativeWorker } from "../../ffi/worker.ts";
import { user32 } from "../../win32/user32.ts";
import type { DesktopEvent, Watch } from "../backend.ts";
import { ENDED, FLUSH, type HookReport } from "./event_thread.ts";
import script from "./events.gen.ts";

// Kept between sessions: a thread takes tens of milliseconds to start.
const thread = new NativeWorker(script);

type Listener = (event: DesktopEvent) => void;

/** One hook session on the event thread, and its listeners. */
class HookSession {
  /** Starts with its first user counted. */
  readonly #users = new Int32Array(new SharedArrayBuffer(4)).fill(1);
  readonly #listeners = new Set<Listener>();
  readonly #threadId = Promise.withResolvers<number>();
  readonly #flushes: (() => void)[] = [];

  constructor() {
    thread.request(this.#users, { onEvent: (report) => this.#receive(report) })
      .catch((error) => this.#fail(error));
  }

  #receive(report: HookReport): void {
    if (report.kind === "ready") this.#threadId.resolve(report.thread);
    else if (report.kind === "flushed") this.#flushes.shift()?.();
    else for (const listener of this.#listeners) listener(report);
  }

  #fail(cause: Error): void {
    Atomics.store(this.#users, 0, ENDED);
    this.#threadId.reject(
      new Error(`Cannot watch the desktop: ${cause.message}`, { cause }),
    );
    for (const resolve of this.#flushes.splice(0)) resolve();
  }

  /** Counts another user, unless the thread is ending. */
  join(): boolean {
    const count = Atomics.load(this.#users, 0);
    // Meanwhile the thread can only have changed a 0, to ENDED.
    return count >= 0 &&
      Atomics.compareExchange(this.#users, 0, count, count + 1) === count;
  }

  async listen(listener: Listener): Promise<Watch> {
    const threadId = await this.#threadId.promise;
    this.#listeners.add(listener);
    return {
      flush: async () => {
        if (!user32.PostThreadMessageW(threadId, FLUSH, 0n, 0n)) {
          throw new Error("Cannot watch the desktop: events have stopped");
        }
        await new Promise<void>((resolve) => this.#flushes.push(resolve));
      },
      [Symbol.dispose]: () => {
        if (this.#listeners.delete(listener)) Atomics.sub(this.#users, 0, 1);
      },
    };
  }
}

let session: HookSession | undefined;

export async function watch(listener: Listener): Promise<Watch> {
  if (!session?.join()) session = new HookSession();
  // Wrapped, so that one function can subscribe twice.
  return await session.listen((event) => listener(event));
}
