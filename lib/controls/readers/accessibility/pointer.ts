// What it takes to reach an element with the mouse.
import type { Bounds } from "../../../desktop/backend.ts";
import { scroll } from "../../../desktop/input/pointer.ts";
import { pidOf, rootOf } from "../../../desktop/win32/facts.ts";
import { boundsOf } from "../../../desktop/win32/geometry.ts";
import { windowAt } from "../../../desktop/win32/mouse.ts";
import { DesktopWindow } from "../../../desktop/window.ts";
import type { Area } from "../../model/control.ts";
import { gone } from "../../model/errors.ts";
import { centreOf } from "../../../desktop/rectangles.ts";
import type { Remaining } from "../../../desktop/worker_pool.ts";
import { POPUP_KINDS } from "./facts.ts";
import type { Node } from "./tree.ts";

/** The provider of `window` also describes the lists and menus that it opens in popups. */
export function areaOf(node: Node, bounds: Bounds, window: number): Area {
  const opensIt = node.parent && POPUP_KINDS.includes(node.parent.role);
  const hit = opensIt ? windowAt(centreOf(bounds)) : 0;
  const isPopup = hit !== 0 && rootOf(hit) !== rootOf(window) &&
    pidOf(hit) === pidOf(window);
  return { window: isPopup ? hit : window, bounds };
}

/** A sliver of an item may well be under the border of its list. */
export function isInView({ view, listView, facts: { bounds } }: Node): boolean {
  if (!view || !bounds) return false;
  return view.height * 2 >= Math.min(bounds.height, (listView ?? view).height);
}

/**
 * Turns the wheel over an item's list for as long as that moves the item. Over
 * anything else, the wheel might change a value.
 */
export async function wheelIntoView(
  node: Node,
  window: number,
  reread: () => Promise<Node>,
  remaining: Remaining,
): Promise<void> {
  let pixelsPerNotch = Infinity;
  while (!isInView(node) && remaining().timeout) {
    const { listView, facts: { bounds } } = node;
    if (!listView || !bounds) return;
    const [item, middle] = [centreOf(bounds), centreOf(listView)];
    const isBeside = Math.abs(item.y - middle.y) * 2 < listView.height;
    const axis = isBeside ? "x" : "y";
    const distance = item[axis] - middle[axis];
    const notches = Math.trunc(distance / pixelsPerNotch) ||
      Math.sign(distance);
    const target = areaOf(node, listView, window).window;
    const origin = boundsOf(target);
    if (!origin) throw gone();
    await scroll(new DesktopWindow(target), {
      x: middle.x - origin.x,
      y: middle.y - origin.y,
      [isBeside ? "deltaX" : "deltaY"]: notches,
      ...remaining(),
    });
    node = await reread();
    const left = centreOf(node.facts.bounds ?? bounds)[axis] - middle[axis];
    if (Math.abs(left) >= Math.abs(distance)) return;
    pixelsPerNotch = (distance - left) / notches;
  }
}
