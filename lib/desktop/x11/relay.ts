// From X events to the desktop's. Runs on the worker.
import { libxcb } from "../../linux/libxcb.ts";
import * as X from "../../linux/xproto.ts";
import type { DesktopEvent, ForegroundEvent } from "../backend.ts";
import type { Connection } from "./connection.ts";
import { titleOf } from "./facts.ts";
import { getNumbers } from "./properties.ts";

export type WatchMessage = DesktopEvent | { readonly kind: "marker" };

export type XEventListener = (code: number, event: Deno.PointerObject) => void;

type ClientFacts = Pick<ForegroundEvent, "title" | "pid" | "owner">;

const WINDOW_EVENTS = X.XCB_EVENT_MASK_PROPERTY_CHANGE |
  X.XCB_EVENT_MASK_FOCUS_CHANGE | X.XCB_EVENT_MASK_STRUCTURE_NOTIFY;
const BETWEEN_WINDOWS = [
  X.XCB_NOTIFY_DETAIL_NONLINEAR,
  X.XCB_NOTIFY_DETAIL_NONLINEAR_VIRTUAL,
];
const NOT_BY_GRABS = [
  X.XCB_NOTIFY_MODE_NORMAL,
  X.XCB_NOTIFY_MODE_WHILE_GRABBED,
];

/**
 * A change of `_NET_ACTIVE_WINDOW` does not carry the value, which may be gone
 * by the time it is read. So focus events, which name their window, are followed
 * too, and a window's properties are cached from when it was first seen.
 */
export function relayEvents(
  x: Connection,
  markerWindow: number,
  post: (message: WatchMessage) => void,
): XEventListener {
  const { root, atoms } = x;
  const known = new Set(Object.values(atoms));
  const clients = new Map<number, ClientFacts>();
  let front: number | undefined;

  function factsOf(id: number): ClientFacts {
    const before = clients.get(id);
    return {
      title: titleOf(x, id) || before?.title,
      pid: getNumbers(x, id, "_NET_WM_PID")()[0] ?? before?.pid,
      owner: getNumbers(x, id, "WM_TRANSIENT_FOR")()[0] ?? before?.owner,
    };
  }

  function follow(id: number): void {
    // deno-fmt-ignore
    libxcb.xcb_change_window_attributes(x.pointer, id, X.XCB_CW_EVENT_MASK, Uint32Array.of(WINDOW_EVENTS));
    x.flush();
  }

  function followClients(): void {
    for (const id of getNumbers(x, root, "_NET_CLIENT_LIST_STACKING")()) {
      if (clients.has(id)) continue;
      follow(id);
      clients.set(id, factsOf(id));
    }
  }

  function announce(id: number): void {
    if (id !== front) post({ kind: "foreground", id, ...id && factsOf(id) });
    front = id;
  }

  function propertyChanged(event: Deno.PointerObject): void {
    const { window, atom } = X.xcb_property_notify_event_t.at(event);
    if (atom === atoms._NET_CLIENT_LIST_STACKING) followClients();
    else if (atom === atoms.WM_STATE) clients.set(window, factsOf(window));
    else if (atom === atoms._NET_ACTIVE_WINDOW) {
      announce(getNumbers(x, root, "_NET_ACTIVE_WINDOW")()[0] ?? 0);
    }
    const id = window === root ? undefined : window;
    if (known.has(atom)) post({ kind: "change", id });
  }

  /** Losing the focus counts too, since the window that took it may be gone before it is seen. */
  function focusMoved(event: Deno.PointerObject, gained: boolean): void {
    const { event: id, detail, mode } = X.xcb_focus_in_event_t.at(event);
    if (
      clients.has(id) && BETWEEN_WINDOWS.includes(detail) &&
      NOT_BY_GRABS.includes(mode)
    ) announce(gained ? id : 0);
  }

  followClients();
  return (code, event) => {
    switch (code) {
      case X.XCB_PROPERTY_NOTIFY:
        return propertyChanged(event);
      case X.XCB_FOCUS_IN:
      case X.XCB_FOCUS_OUT:
        return focusMoved(event, code === X.XCB_FOCUS_IN);
      case X.XCB_CLIENT_MESSAGE:
        // The root's subscribers also get what programs ask of the window manager.
        if (X.xcb_client_message_event_t.at(event).window === markerWindow) {
          post({ kind: "marker" });
        }
        return;
      case X.XCB_CREATE_NOTIFY:
        follow(X.xcb_create_notify_event_t.at(event).window);
        break;
      case X.XCB_DESTROY_NOTIFY:
        clients.delete(X.xcb_destroy_notify_event_t.at(event).window);
    }
    post({ kind: "change" });
  };
}
