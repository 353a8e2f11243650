// Blocks on the events of one X connection.
import { serve } from "../../ffi/serve.ts";
import { libc } from "../../linux/libc.ts";
import { libxcb } from "../../linux/libxcb.ts";
import {
  XCB_CLIENT_MESSAGE,
  XCB_DESTROY_NOTIFY,
  xcb_destroy_notify_event_t,
} from "../../linux/xproto.ts";
import { Connection, type LentConnection } from "./connection.ts";
import {
  relayEvents,
  type WatchMessage,
  type XEventListener,
} from "./relay.ts";

export interface EventJob {
  /** To report the desktop's events, or to close `window` when its user asks. */
  readonly task: "watch" | "closeOnRequest";
  /** The job ends when this window is destroyed. */
  readonly window: number;
  readonly connection: LentConnection;
}

// The top bit of an event's code only says that a client sent it.
const CODE_MASK = 0x7f;

/** The only message that the window subscribes to is the request to close. */
function closeOnRequest(x: Connection, window: number): XEventListener {
  return (code) => {
    if (code !== XCB_CLIENT_MESSAGE) return;
    libxcb.xcb_destroy_window(x.pointer, window);
    x.flush();
  };
}

export default serve((
  { task, window, connection }: EventJob,
  emit: (message: WatchMessage) => void,
): void => {
  const x = new Connection(connection);
  try {
    const listener = task === "watch"
      ? relayEvents(x, window, emit)
      : closeOnRequest(x, window);
    for (let event; (event = libxcb.xcb_wait_for_event(x.pointer));) {
      using cleanup = new DisposableStack();
      cleanup.adopt(event, libc.free);
      const code = new Deno.UnsafePointerView(event).getUint8() & CODE_MASK;
      const isOver = code === XCB_DESTROY_NOTIFY &&
        xcb_destroy_notify_event_t.at(event).window === window;
      if (isOver) return;
      listener(code, event);
    }
  } catch (error) {
    // Losing the server ends the job. The thread that lent the connection reports that.
    if (!libxcb.xcb_connection_has_error(x.pointer)) throw error;
  }
});
