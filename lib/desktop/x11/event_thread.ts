import { NativeWorker } from "../../ffi/worker.ts";
import { libxcb } from "../../linux/libxcb.ts";
import {
  XCB_COPY_FROM_PARENT,
  XCB_CW_BACK_PIXEL,
  XCB_CW_EVENT_MASK,
  XCB_EVENT_MASK_STRUCTURE_NOTIFY,
  XCB_WINDOW_CLASS_INPUT_OUTPUT,
} from "../../linux/xproto.ts";
import type { Bounds } from "../backend.ts";
import type { Connection } from "./connection.ts";
import script from "./events.gen.ts";
import type { EventJob } from "./events.worker.ts";
import type { WatchMessage } from "./relay.ts";

let windowsMade = 0;

/** Makes an unmapped top-level window that reports its own destruction. */
export function createWindow(x: Connection, bounds: Bounds): number {
  // Each new connection reuses the ids of the last one. Skip some, or a closed
  // window would have the same id as the next.
  for (let n = windowsMade++ % 4096; n > 0; n--) {
    libxcb.xcb_generate_id(x.pointer);
  }
  const id = libxcb.xcb_generate_id(x.pointer);
  libxcb.xcb_create_window(
    x.pointer,
    XCB_COPY_FROM_PARENT,
    id,
    x.root,
    bounds.x,
    bounds.y,
    bounds.width,
    bounds.height,
    0,
    XCB_WINDOW_CLASS_INPUT_OUTPUT,
    XCB_COPY_FROM_PARENT,
    XCB_CW_BACK_PIXEL | XCB_CW_EVENT_MASK,
    Uint32Array.of(x.whitePixel, XCB_EVENT_MASK_STRUCTURE_NOTIFY),
  );
  return id;
}

export interface EventThread {
  /** Resolves once the thread has ended and the connection is closed. */
  readonly ended: Promise<void>;
  /** Destroys the window, which wakes the thread and ends it. */
  stop(): void;
}

/**
 * Does `task` on a thread that blocks on the events of `x`, and so responds
 * while this one is busy. It ends when `window` or the connection has gone, and
 * `x` is then closed. libxcb lets both threads use it until then.
 */
export function startEventThread(
  x: Connection,
  window: number,
  task: EventJob["task"],
  onEvent?: (message: WatchMessage) => void,
): EventThread {
  const thread = new NativeWorker(script);
  const job = { task, window, connection: x.lend() };
  return {
    ended: thread.request(job, { onEvent }).finally(
      () => {
        thread[Symbol.dispose]();
        x.close();
      },
    ),
    stop(): void {
      if (x.closed) return;
      libxcb.xcb_destroy_window(x.pointer, window);
      libxcb.xcb_flush(x.pointer);
    },
  };
}
