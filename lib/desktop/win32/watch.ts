import { untracked } from "../../base/ledger.ts";
import { setKeepsAlive } from "../../ffi/worker.ts";
import { user32 } from "../../win32/user32.ts";
import type { DesktopEvent, Watch } from "../backend.ts";
import { ENDED, FLUSH, type Report, startEventThread } from "./event_thread.ts";

type Listener = (event: DesktopEvent) => void;

/** One spell of the event thread's work, and all who listen to it. */
class Feed {
  /** Starts with its first user counted. */
  readonly users = new Int32Array(new SharedArrayBuffer(4)).fill(1);
  readonly #listeners = new Set<Listener>();
  readonly #thread = Promise.withResolvers<number>();
  readonly #flushes: (() => void)[] = [];

  receive(report: Exclude<Report, { kind: "idle" }>): void {
    if (report.kind === "ready") this.#thread.resolve(report.thread);
    else if (report.kind === "refused") this.fail("SetWinEventHook failed");
    else if (report.kind === "flushed") this.#flushes.shift()?.();
    else for (const listener of this.#listeners) listener(report);
  }

  fail(reason: string): void {
    Atomics.store(this.users, 0, ENDED);
    this.#thread.reject(new Error(`Cannot watch the desktop: ${reason}`));
    for (const resolve of this.#flushes.splice(0)) resolve();
  }

  /** Counts another user, unless the thread is ending. */
  join(): boolean {
    const count = Atomics.load(this.users, 0);
    // Meanwhile the thread can only have changed a 0, to ENDED.
    return count >= 0 &&
      Atomics.compareExchange(this.users, 0, count, count + 1) === count;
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
        if (this.#listeners.delete(listener)) Atomics.sub(this.users, 0, 1);
      },
    };
  }
}

// Kept between feeds: a thread takes tens of milliseconds to start.
let thread: Worker | undefined;
// The thread serves the first. Another waits behind it only while that one ends.
const feeds: Feed[] = [];

function startThread(): Worker {
  const worker = untracked(startEventThread);
  const end = (): void => {
    worker.terminate();
    thread = undefined;
  };
  worker.onmessage = ({ data }: MessageEvent<Report>) => {
    if (data.kind !== "idle") return feeds[0]?.receive(data);
    feeds.shift();
    if (feeds.length === 0 && !setKeepsAlive(worker, false)) end();
  };
  worker.onerror = (event) => {
    event.preventDefault();
    end();
    for (const feed of feeds.splice(0)) feed.fail(event.message);
  };
  return worker;
}

function joinFeed(): Feed {
  const latest = feeds.at(-1);
  if (latest?.join()) return latest;
  thread ??= startThread();
  const feed = new Feed();
  feeds.push(feed);
  setKeepsAlive(thread, true);
  thread.postMessage(feed.users);
  return feed;
}

export async function watch(listener: Listener): Promise<Watch> {
  // Wrapped, so that one function can subscribe twice.
  return await joinFeed().listen((event) => listener(event));
}
