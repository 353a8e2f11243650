// Where a control or one of its items is on the desktop, in physical pixels.
import type { Bounds } from "../../../desktop/backend.ts";
import type { Point } from "../../../desktop/input/backend.ts";
import { intersect } from "../../../desktop/rectangles.ts";
import { toHandle } from "../../../desktop/win32/facts.ts";
import {
  desktopBounds,
  physicalPixels,
} from "../../../desktop/win32/geometry.ts";
import type { StructInit } from "../../../ffi/struct.ts";
import { RECT, user32 } from "../../../win32/user32.ts";
import { user32Controls } from "../../../win32/user32_controls.ts";
import type { Area } from "../../model/control.ts";
import { gone } from "../../model/errors.ts";
import type { NativeWindow } from "./native_window.ts";
import { sendStructs } from "./remote_structs.ts";

/** A rectangle as Windows gives it. */
export interface Edges {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export function boundsOfEdges({ left, top, right, bottom }: Edges): Bounds {
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function clientRect(id: number): Edges {
  const rect = RECT.create();
  if (!user32Controls.GetClientRect(toHandle(id), rect.bytes)) throw gone();
  return rect;
}

/** The client area in the program's own units, which Windows may scale for DPI. */
export function logicalClientRect(id: number): Edges {
  const earlier = user32.SetThreadDpiAwarenessContext(
    user32Controls.GetWindowDpiAwarenessContext(toHandle(id)),
  );
  try {
    return clientRect(id);
  } finally {
    if (earlier) user32.SetThreadDpiAwarenessContext(earlier);
  }
}

export function scaleEdges(edges: Edges, scale: number): Edges {
  return {
    left: Math.round(edges.left * scale),
    top: Math.round(edges.top * scale),
    right: Math.round(edges.right * scale),
    bottom: Math.round(edges.bottom * scale),
  };
}

/** The client area on the desktop, or the part of it within `edges`, which a message gave. */
export function clientBounds(id: number, edges?: Edges): Bounds {
  return onDesktop(id, edges, ({ left, top, right, bottom }, client) => ({
    left: Math.max(left, 0),
    top: Math.max(top, 0),
    right: Math.max(Math.min(right, client.right), left, 0),
    bottom: Math.max(Math.min(bottom, client.bottom), top, 0),
  }));
}

/** All of `edges` on the desktop, also what lies outside the client area. */
export function wholeBounds(id: number, edges: Edges): Bounds {
  return onDesktop(
    id,
    edges,
    ({ left, top, right, bottom }) => ({ left, top, right, bottom }),
  );
}

function onDesktop(
  id: number,
  edges: Edges | undefined,
  cut: (edges: Edges, client: Edges) => Edges,
): Bounds {
  const logical = edges && logicalClientRect(id);
  using _pixels = physicalPixels();
  const client = clientRect(id);
  const scaled = edges
    ? scaleEdges(edges, client.right / (logical!.right || 1))
    : client;
  const rect = RECT.create(cut(scaled, client));
  // As two points, so that a right-to-left window's edges are swapped back.
  user32.MapWindowPoints(toHandle(id), 0n, rect.bytes, 2);
  return boundsOfEdges(rect);
}

/** A point of the screen as messages to window `id` take it. The reverse of `clientBounds`. */
export function clientPoint(id: number, { x, y }: Point): Point {
  const logical = logicalClientRect(id);
  using _pixels = physicalPixels();
  const scale = (logical.right || 1) / (clientRect(id).right || 1);
  // As a rectangle, so that a right-to-left window gets the same pixel.
  const pixel = RECT.create({ left: x, top: y, right: x + 1, bottom: y + 1 });
  user32.MapWindowPoints(0n, toHandle(id), pixel.bytes, 2);
  return {
    x: Math.round(pixel.left * scale),
    y: Math.round(pixel.top * scale),
  };
}

/** A point as an `lParam`. */
export function packPoint({ x, y }: Point): number {
  return (y << 16 | x & 0xffff) >>> 0;
}

/** What the screen and the windows around `window` leave visible of `bounds`. */
function visibleArea(window: NativeWindow, bounds: Bounds): Area | undefined {
  bounds = intersect(bounds, desktopBounds());
  for (let around = window.parent; around; around = around.parent) {
    bounds = intersect(bounds, clientBounds(around.id));
  }
  if (bounds.width > 0 && bounds.height > 0) {
    return { window: window.id, bounds };
  }
}

export function windowArea(window: NativeWindow): Area | undefined {
  return visibleArea(window, window.measure());
}

export function itemArea(
  window: NativeWindow,
  edges: Edges | undefined,
): Area | undefined {
  return edges && visibleArea(window, clientBounds(window.id, edges));
}

/** Sends a common control's message that fills a `RECT`. `undefined` if it fails. */
export async function sendForRect(
  window: NativeWindow,
  message: number,
  wParam: number,
  values: StructInit<typeof RECT.fields> = {},
): Promise<Edges | undefined> {
  const [answer] = await sendStructs(window, message, RECT, [[wParam, values]]);
  return answer!.result ? answer!.struct : undefined;
}

const PROBE_STEP = 3;

/** Points across the middle of `edges`, for finding a part that only a hit test reveals. */
export function pointsAcross(
  { left, top, right, bottom }: Edges,
): { x: number; y: number }[] {
  return Array.from(
    { length: Math.ceil((right - left) / PROBE_STEP) },
    (_, at) => ({ x: left + at * PROBE_STEP, y: (top + bottom) >> 1 }),
  );
}

/** The rectangle round points of one line. */
export function edgesAround(
  points: readonly { x: number; y: number }[],
): Edges | undefined {
  const [first, last] = [points[0], points.at(-1)];
  return first && last &&
    { left: first.x, top: first.y, right: last.x + 1, bottom: first.y + 1 };
}
