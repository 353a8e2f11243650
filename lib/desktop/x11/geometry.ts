import { libxcb } from "../../linux/libxcb.ts";
import {
  xcb_get_geometry_reply_t,
  XCB_GRAVITY_NORTH_WEST,
  xcb_translate_coordinates_reply_t,
} from "../../linux/xproto.ts";
import type { Bounds } from "../backend.ts";
import type { AtomName, Connection } from "./connection.ts";
import { getNumbers } from "./properties.ts";
import { sendToWindowManager, SOURCE_PAGER } from "./requests.ts";

/** A margin around a window: its left and top parts, and what it adds to the size. */
export function marginOf(x: Connection, id: number, name: AtomName): Bounds {
  const [left = 0, right = 0, top = 0, bottom = 0] = getNumbers(x, id, name)();
  return { x: left, y: top, width: left + right, height: top + bottom };
}

/** The window manager draws a frame outside a window; some programs draw a shadow inside. */
function marginsOf(
  x: Connection,
  id: number,
): { frame: Bounds; shadow: Bounds } {
  return {
    frame: marginOf(x, id, "_NET_FRAME_EXTENTS"),
    shadow: marginOf(x, id, "_GTK_FRAME_EXTENTS"),
  };
}

/** The area that the program itself draws. */
export function innerBounds(x: Connection, id: number): Bounds | undefined {
  const pendingSize = x.expect(
    libxcb.xcb_get_geometry(x.pointer, id),
    libxcb.xcb_get_geometry_reply,
    xcb_get_geometry_reply_t,
  );
  const origin = x.expect(
    libxcb.xcb_translate_coordinates(x.pointer, id, x.root, 0, 0),
    libxcb.xcb_translate_coordinates_reply,
    xcb_translate_coordinates_reply_t,
  )()?.head;
  const size = pendingSize()?.head;
  if (!origin || !size) return undefined;
  const { width, height } = size;
  return { x: origin.dst_x, y: origin.dst_y, width, height };
}

export function boundsOf(x: Connection, id: number): Bounds | undefined {
  const { frame, shadow } = marginsOf(x, id);
  const inner = innerBounds(x, id);
  return inner && {
    x: inner.x - frame.x + shadow.x,
    y: inner.y - frame.y + shadow.y,
    width: inner.width + frame.width - shadow.width,
    height: inner.height + frame.height - shadow.height,
  };
}

const X_Y_WIDTH_AND_HEIGHT = 0xf00;

export function requestBounds(x: Connection, id: number, to: Bounds): void {
  const { frame, shadow } = marginsOf(x, id);
  // With this gravity the position is the frame's, though the size is not.
  sendToWindowManager(x, id, "_NET_MOVERESIZE_WINDOW", [
    XCB_GRAVITY_NORTH_WEST | X_Y_WIDTH_AND_HEIGHT | SOURCE_PAGER << 12,
    to.x - shadow.x,
    to.y - shadow.y,
    Math.max(1, to.width - frame.width + shadow.width),
    Math.max(1, to.height - frame.height + shadow.height),
  ]);
}
