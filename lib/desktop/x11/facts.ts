import { libxcb } from "../../linux/libxcb.ts";
import {
  xcb_get_window_attributes_reply_t,
  XCB_MAP_STATE_VIEWABLE,
  xcb_query_tree_reply_t,
} from "../../linux/xproto.ts";
import { clientPid } from "./client_pid.ts";
import type { Connection, Pending } from "./connection.ts";
import { getNumbers, getProperty, textOf, wordsOf } from "./properties.ts";

// Values of WM_STATE and _NET_WM_DESKTOP.
const WITHDRAWN = 0;
const ALL_DESKTOPS = 0xffffffff;

/** Gives `undefined` if the window has gone. A popup is a mapped override-redirect window. */
export function getAttributes(
  x: Connection,
  id: number,
): Pending<{ isPopup: boolean } | undefined> {
  const pending = x.expect(
    libxcb.xcb_get_window_attributes(x.pointer, id),
    libxcb.xcb_get_window_attributes_reply,
    xcb_get_window_attributes_reply_t,
  );
  return () => {
    const head = pending()?.head;
    return head && {
      isPopup: head.override_redirect !== 0 &&
        head.map_state === XCB_MAP_STATE_VIEWABLE,
    };
  };
}

export function queryTree(
  x: Connection,
  id: number,
): Pending<{ parent: number; children: number[] } | undefined> {
  const pending = x.expect(
    libxcb.xcb_query_tree(x.pointer, id),
    libxcb.xcb_query_tree_reply,
    xcb_query_tree_reply_t,
  );
  return () => {
    const reply = pending();
    return reply &&
      { parent: reply.head.parent, children: wordsOf(reply.body) };
  };
}

export function exists(x: Connection, id: number): boolean {
  return getAttributes(x, id)() !== undefined;
}

export function titleOf(x: Connection, id: number): string {
  return textOf(
    x,
    getProperty(x, id, "_NET_WM_NAME")() ?? getProperty(x, id, "WM_NAME")(),
  );
}

/** `WM_CLASS` holds the instance's name and then the class's. */
export function classOf(x: Connection, id: number): string {
  return textOf(x, getProperty(x, id, "WM_CLASS")()).split("\0")[1] ?? "";
}

export function pidOf(x: Connection, id: number): number {
  return getNumbers(x, id, "_NET_WM_PID")()[0] ??
    (exists(x, id) ? clientPid(x, id) : 0);
}

export function ownerOf(x: Connection, id: number): number {
  const [owner = 0] = getNumbers(x, id, "WM_TRANSIENT_FOR")();
  // The root stands for "any window of my program".
  return owner === x.root ? 0 : owner;
}

/** As on Windows, a minimized window is visible and one on another virtual desktop is not. */
export function isVisible(x: Connection, id: number): boolean {
  const pending = [
    getNumbers(x, id, "WM_STATE"),
    getNumbers(x, id, "_NET_WM_DESKTOP"),
    getNumbers(x, x.root, "_NET_CURRENT_DESKTOP"),
  ];
  const [state = WITHDRAWN, desktop = ALL_DESKTOPS, current = desktop] = pending
    .map((numbers) => numbers()[0]);
  if (state === WITHDRAWN) return getAttributes(x, id)()?.isPopup ?? false;
  return desktop === ALL_DESKTOPS || desktop === current;
}
