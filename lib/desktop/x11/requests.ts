import { libc } from "../../linux/libc.ts";
import { libxcb } from "../../linux/libxcb.ts";
import {
  XCB_CLIENT_MESSAGE,
  xcb_client_message_event_t,
  XCB_CONFIG_WINDOW_STACK_MODE,
  XCB_CURRENT_TIME,
  XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY,
  XCB_EVENT_MASK_SUBSTRUCTURE_REDIRECT,
  XCB_INPUT_FOCUS_POINTER_ROOT,
  XCB_STACK_MODE_ABOVE,
} from "../../linux/xproto.ts";
import type { AtomName, Connection } from "./connection.ts";
import { exists } from "./facts.ts";
import { requireWindowManager } from "./listing.ts";
import { getNumbers } from "./properties.ts";

/** EWMH's source indication for a pager, which bypasses focus-stealing prevention. */
export const SOURCE_PAGER = 2;

export function clientMessage(
  window: number,
  type: number,
  data: readonly number[],
): Uint8Array {
  return xcb_client_message_event_t.create({
    response_type: XCB_CLIENT_MESSAGE,
    format: 32,
    window,
    type,
    data,
  }).bytes;
}

export function sendToWindowManager(
  x: Connection,
  id: number,
  type: AtomName,
  data: readonly number[],
): void {
  requireWindowManager(x);
  libxcb.xcb_send_event(
    x.pointer,
    0,
    x.root,
    XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY | XCB_EVENT_MASK_SUBSTRUCTURE_REDIRECT,
    clientMessage(id, x.atoms[type], data),
  );
  x.flush();
}

export function requestActivation(x: Connection, id: number): void {
  sendToWindowManager(x, id, "_NET_ACTIVE_WINDOW", [
    SOURCE_PAGER,
    XCB_CURRENT_TIME,
  ]);
}

/** For a window manager that ignores the request: does each step of it separately. */
export function forceFocus(x: Connection, id: number): void {
  const [desktop] = getNumbers(x, id, "_NET_WM_DESKTOP")();
  const [current] = getNumbers(x, x.root, "_NET_CURRENT_DESKTOP")();
  if (desktop !== undefined && desktop !== current) {
    sendToWindowManager(x, x.root, "_NET_CURRENT_DESKTOP", [desktop]);
  }
  // deno-fmt-ignore
  libxcb.xcb_configure_window(x.pointer, id, XCB_CONFIG_WINDOW_STACK_MODE, Uint32Array.of(XCB_STACK_MODE_ABOVE));
  // deno-fmt-ignore
  libxcb.xcb_set_input_focus(x.pointer, XCB_INPUT_FOCUS_POINTER_ROOT, id, XCB_CURRENT_TIME);
  // An X error arrives as an event, ahead of this reply. The caller sees the effect, so drop it.
  exists(x, id);
  for (let event; (event = libxcb.xcb_poll_for_event(x.pointer));) {
    libc.free(event);
  }
}

export function requestClose(x: Connection, id: number): void {
  sendToWindowManager(x, id, "_NET_CLOSE_WINDOW", [
    XCB_CURRENT_TIME,
    SOURCE_PAGER,
  ]);
}
