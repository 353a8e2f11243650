// The arrow of a split button, and the menu that it opens.
import type { Bounds } from "../../../desktop/backend.ts";
import { intersect } from "../../../desktop/rectangles.ts";
import {
  isPopup,
  isTooltip,
  isVisible,
  rootOf,
  threadOf,
  windowsOfThread,
} from "../../../desktop/win32/facts.ts";
import { boundsOf } from "../../../desktop/win32/geometry.ts";
import type { Edges } from "./areas.ts";

// Every theme's arrow is at least this wide.
const ARROW_WIDTH = 10;
// A program opens the menu at the button's corner, or near the pointer.
const REACH = 32;

export function arrowOf(
  { left, top, right, bottom }: Edges,
  side: "left" | "right" = "right",
): Edges {
  return side === "left"
    ? { left, top, right: left + ARROW_WIDTH, bottom }
    : { left: right - ARROW_WIDTH, top, right, bottom };
}

/** No message tells, so this looks for a popup of the button's thread that adjoins it. */
export function isDroppedDown(
  window: number,
  button: Bounds | undefined,
): boolean {
  if (!button) return false;
  const { x, y, width, height } = button;
  const near = { x, y: y - REACH, width, height: height + 2 * REACH };
  return windowsOfThread(threadOf(window)).some((id) => {
    const isMenu = isVisible(id) && isPopup(id) && !isTooltip(id) &&
      id !== rootOf(window);
    const bounds = isMenu && boundsOf(id);
    const shared = bounds && intersect(bounds, near);
    return shared && shared.width > 0 && shared.height > 0;
  });
}
