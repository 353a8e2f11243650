import type { WindowState } from "../backend.ts";
import type { AtomName, Connection } from "./connection.ts";
import { queryTree } from "./facts.ts";
import { innerBounds, marginOf } from "./geometry.ts";
import { getNumbers } from "./properties.ts";
import {
  requestActivation,
  sendToWindowManager,
  SOURCE_PAGER,
} from "./requests.ts";

const ICONIC = 3;
const REMOVE = 0;
const ADD = 1;

export function stateOf(x: Connection, id: number): WindowState | undefined {
  const states = getNumbers(x, id, "_NET_WM_STATE")();
  const frame = queryTree(x, id)()?.parent;
  if (frame === undefined) return undefined;
  const has = (name: AtomName): boolean => states.includes(x.atoms[name]);
  if (has("_NET_WM_STATE_HIDDEN")) return "minimized";
  // Openbox drops that state at once, and then animates the title bar back into
  // place. Bounds and screenshots are wrong until that ends.
  if (!has("_NET_WM_STATE_SHADED") && isCollapsed(x, id, frame)) {
    return "minimized";
  }
  return has("_NET_WM_STATE_MAXIMIZED_HORZ") &&
      has("_NET_WM_STATE_MAXIMIZED_VERT")
    ? "maximized"
    : "normal";
}

/** Whether a frame leaves no room for its window. */
function isCollapsed(x: Connection, id: number, frame: number): boolean {
  const height = innerBounds(x, frame)?.height ?? Infinity;
  return height <= marginOf(x, id, "_NET_FRAME_EXTENTS").height;
}

export function requestState(
  x: Connection,
  id: number,
  state: WindowState | "unminimized",
): void {
  if (state === "minimized") {
    return sendToWindowManager(x, id, "WM_CHANGE_STATE", [ICONIC]);
  }
  // Before it is shown again, so that it never appears in the wrong state.
  if (state !== "unminimized") {
    sendToWindowManager(x, id, "_NET_WM_STATE", [
      state === "maximized" ? ADD : REMOVE,
      x.atoms._NET_WM_STATE_MAXIMIZED_HORZ,
      x.atoms._NET_WM_STATE_MAXIMIZED_VERT,
      SOURCE_PAGER,
    ]);
  }
  if (stateOf(x, id) === "minimized") requestActivation(x, id);
}
