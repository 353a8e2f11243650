import { untracked } from "../../base/ledger.ts";
import { setKeepsAlive } from "../../ffi/worker.ts";
import { user32 } from "../../win32/user32.ts";
import type { DesktopEvent, Watch } from "../backend.ts";
import { ENDED, FLUSH, type Report, startEventThread } from "./event_thread.ts";

type Listener = (event: DesktopEvent) => void;

// Kept for the next feed: a thread takes tens of milliseconds to start.
let idleThread: Worker | undefined;

/** One spell of an event thread's work, and all who listen to it. */
class Feed {
  readonly #users = new Int32Array(new SharedArrayBuffer(4));
  readonly #listeners = new Set<Listener>();
  readonly #thread = Promise.withResolvers<number>();
  readonly #flushes: (() => void)[] = [];
  readonly #worker = idleThread ?? untracked(startEventThread);

  /** Starts with its first user counted. */
  constructor() {
    this.#users[0] = 1;
    const worker = this.#worker;
    idleThread = undefined;
    setKeepsAlive(worker, true);
    worker.onmessage = ({ data }) => this.#receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.#fail(event.message);
    };
    worker.postMessage(this.#users);
  }

  #receive(report: Report): void {
    if (report.kind === "ready") this.#thread.resolve(report.thread);
    else if (report.kind === "refused") this.#fail("SetWinEventHook failed");
    else if (report.kind === "flushed") this.#flushes.shift()?.();
    else if (report.kind === "idle") this.#retire();
    else for (const listener of this.#listeners) listener(report);
  }

  #retire(): void {
    if (!idleThread && setKeepsAlive(this.#worker, false)) {
      idleThread = this.#worker;
    } else this.#worker.terminate();
  }

  #fail(reason: string): void {
    Atomics.store(this.#users, 0, ENDED);
    this.#thread.reject(new Error(`Cannot watch the desktop: ${reason}`));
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
    const thread = await this.#thread.promise;
    this.#listeners.add(listener);
    return {
      flush: async () => {
        if (!user32.PostThreadMessageW(thread, FLUSH, 0n, 0n)) {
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

let feed: Feed | undefined;

export async function watch(listener: Listener): Promise<Watch> {
  if (!feed?.join()) feed = new Feed();
  // Wrapped, so that one function can subscribe twice.
  return await feed.listen((event) => listener(event));
}
