import { libxcb } from "../../linux/libxcb.ts";
import {
  XCB_CW_EVENT_MASK,
  XCB_EVENT_MASK_PROPERTY_CHANGE,
  XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY,
} from "../../linux/xproto.ts";
import type { DesktopEvent, Watch } from "../backend.ts";
import { Connection } from "./connection.ts";
import {
  createWindow,
  type EventThread,
  startEventThread,
} from "./event_thread.ts";
import type { WatchMessage } from "./relay.ts";
import { clientMessage } from "./requests.ts";

const ROOT_EVENTS = XCB_EVENT_MASK_PROPERTY_CHANGE |
  XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY;

type Listener = (event: DesktopEvent) => void;

/** One thread and connection, for as long as anybody listens. */
class Watcher {
  readonly listeners = new Set<Listener>();
  readonly #x = new Connection();
  readonly #messageWindow: number;
  readonly #thread: EventThread;
  readonly #flushes: (() => void)[] = [];

  constructor() {
    const x = this.#x;
    this.#messageWindow = createWindow(x, { x: 0, y: 0, width: 1, height: 1 });
    // deno-fmt-ignore
    libxcb.xcb_change_window_attributes(x.pointer, x.root, XCB_CW_EVENT_MASK, Uint32Array.of(ROOT_EVENTS));
    this.#thread = startEventThread(
      x,
      this.#messageWindow,
      "watch",
      (message) => this.#receive(message),
    );
    this.#thread.ended.finally(() => {
      // If the server has gone, whoever waits should poll again and find that out.
      this.#receive({ kind: "change" });
      for (const resolve of this.#flushes.splice(0)) resolve();
    });
  }

  get ended(): boolean {
    return this.#x.closed;
  }

  /** Posts a marker to the thread through the server, which keeps it in order with the events. */
  flush(): Promise<void> {
    if (this.ended) return Promise.resolve();
    const { pointer, atoms } = this.#x;
    const marker = clientMessage(this.#messageWindow, atoms.WM_PROTOCOLS, []);
    libxcb.xcb_send_event(pointer, 0, this.#messageWindow, 0, marker);
    libxcb.xcb_flush(pointer);
    return new Promise((resolve) => this.#flushes.push(resolve));
  }

  stop(): void {
    this.#thread.stop();
  }

  #receive(message: WatchMessage): void {
    if (message.kind === "marker") return this.#flushes.shift()?.();
    for (const listener of [...this.listeners]) listener(message);
  }
}

let current: Watcher | undefined;

export async function watch(listener: Listener): Promise<Watch> {
  if (current === undefined || current.ended) current = new Watcher();
  const watcher = current;
  // Events from before the first marker are older than this subscription.
  let flowing = false;
  const entry: Listener = (event) => flowing && listener(event);
  watcher.listeners.add(entry);
  await watcher.flush();
  flowing = true;
  return {
    flush: () => watcher.flush(),
    [Symbol.dispose](): void {
      if (!watcher.listeners.delete(entry) || watcher.listeners.size) return;
      if (current === watcher) current = undefined;
      watcher.stop();
    },
  };
}
