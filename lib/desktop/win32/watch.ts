import { untracked } from "../../base/ledger.ts";
import { user32 } from "../../win32/user32.ts";
import type { DesktopEvent, Watch } from "../backend.ts";
import { ENDED, FLUSH, type Report, startEventThread } from "./event_thread.ts";

type Listener = (event: DesktopEvent) => void;

/** One event thread, and all who listen to it. */
class Feed {
  readonly #users = new Int32Array(new SharedArrayBuffer(4));
  readonly #listeners = new Set<Listener>();
  readonly #thread = Promise.withResolvers<number>();
  readonly #flushes: (() => void)[] = [];

  /** Starts with its first user counted. */
  constructor() {
    this.#users[0] = 1;
    const worker = untracked(() => startEventThread(this.#users));
    worker.onmessage = ({ data }) => this.#receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.#fail(event.message);
    };
  }

  #receive(report: Report): void {
    if (report.kind === "ready") this.#thread.resolve(report.thread);
    else if (report.kind === "refused") this.#fail("SetWinEventHook failed");
    else if (report.kind === "flushed") this.#flushes.shift()?.();
    else for (const listener of this.#listeners) listener(report);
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
      flush: () =>
        new Promise((resolve, reject) => {
          if (user32.PostThreadMessageW(thread, FLUSH, 0n, 0n)) {
            this.#flushes.push(resolve);
          } else {reject(
              new Error("Cannot watch the desktop: events have stopped"),
            );}
        }),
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
