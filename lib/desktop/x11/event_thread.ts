import { bindInWorker, type Handler, NativeWorker } from "../../ffi/worker.ts";
import { libc } from "../../linux/libc.ts";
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

const FUNCTIONS = [
  "xcb_change_window_attributes",
  "xcb_destroy_window",
  "xcb_flush",
  "xcb_get_property",
  "xcb_get_property_reply",
  "xcb_wait_for_event",
] as const;

export interface ThreadLibraries {
  readonly xcb: Pick<typeof libxcb, typeof FUNCTIONS[number]>;
  readonly libc: Pick<typeof libc, "free">;
}

/** The connection's address, and a window whose destruction ends the thread. */
export interface ThreadData {
  readonly address: bigint;
  readonly window: number;
}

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
 * Runs `main` on a thread that blocks on the events of `x`, and so responds
 * while this one is busy. `main` returns when `window` or the connection has
 * gone, and `x` is then closed. libxcb lets both threads use it until then.
 */
export function startEventThread<Data, Event>(
  x: Connection,
  window: number,
  data: Data,
  main: Handler<Data & ThreadData, void, Event, ThreadLibraries>,
  onEvent?: (event: Event) => void,
): EventThread {
  const xcb = bindInWorker(libxcb, ...FUNCTIONS);
  const thread = NativeWorker.create(
    { xcb, libc: bindInWorker(libc, "free") },
    main,
  );
  const address = Deno.UnsafePointer.value(x.pointer);
  return {
    ended: thread.request({ ...data, window, address }, { onEvent }).finally(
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
