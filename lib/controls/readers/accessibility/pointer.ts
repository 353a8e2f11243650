// What it takes to reach an element with the mouse.
import type { Bounds } from "../../../desktop/backend.ts";
import { scroll } from "../../../desktop/input/pointer.ts";
import { centreOf, contains, intersect } from "../../../desktop/rectangles.ts";
import { pidOf, rootOf } from "../../../desktop/win32/facts.ts";
import { boundsOf } from "../../../desktop/win32/geometry.ts";
import { windowAt } from "../../../desktop/win32/mouse.ts";
import { DesktopWindow } from "../../../desktop/window.ts";
import type { Remaining } from "../../../desktop/worker_pool.ts";
import type { Area, Part } from "../../model/control.ts";
import { gone } from "../../model/errors.ts";
import { DATA_ROLES, type Role } from "../../model/roles.ts";
import { POPUP_KINDS } from "./facts.ts";
import type { Node } from "./tree.ts";

// Every toolkit's drop-down arrow is at least this wide.
const ARROW_WIDTH = 12;

/** Where to click for one part of a control, if that is known and in view. */
export function partOf(node: Node, part: Part): Bounds | undefined {
  const { role, view, children } = node;
  const inner = (wanted: Role): Bounds | undefined =>
    children.find(({ role }) => role === wanted)?.view;
  if (!view) return undefined;
  switch (part) {
    case "body":
      if (!DATA_ROLES.includes(role)) return view;
      return clearPart(
        role === "treeitem" ? ownLine(view, children) : view,
        node,
      );
    case "checkbox":
      return ["checkbox", "radio", "button", "menuitem"].includes(role)
        ? view
        : inner("checkbox");
    case "expander": {
      if (node.facts.expander) return shownPart(node.facts.expander, view);
      if (role !== "combobox") return inner("button");
      const width = Math.min(ARROW_WIDTH, view.width);
      return inner("button") ??
        { ...view, x: view.x + view.width - width, width };
    }
  }
}

function shownPart(part: Bounds, view: Bounds): Bounds | undefined {
  const shown = intersect(part, view);
  return shown.width > 0 && shown.height > 0 ? shown : undefined;
}

/** An item's own area, unless a click in its middle would miss its cells and its text, or operate a control in it. */
function clearPart(own: Bounds | undefined, item: Node): Bounds | undefined {
  if (!own) return undefined;
  const holdsMiddle = ({ view }: Node): boolean =>
    view !== undefined && contains(view, centreOf(own));
  const isPlain = ({ role, children }: Node): boolean =>
    ["text", "cell", "pane"].includes(role) && children.every(isPlain);
  const parts = item.children.filter(({ role }) => role !== "treeitem");
  const there = parts.find(holdsMiddle);
  if (
    item.caption && (item.role === "treeitem" || (there && !isPlain(there)))
  ) {
    return shownPart(item.caption, own) ?? own;
  }
  const isClear = there ? isPlain(there) : item.role !== "row";
  return isClear
    ? own
    : parts.find((part) => part.view && isPlain(part))?.view ?? own;
}

/** The bounds of an expanded tree item may take in the items under it. */
function ownLine(view: Bounds, children: readonly Node[]): Bounds | undefined {
  const next = children.find(({ role }) => role === "treeitem")?.facts.bounds;
  const height = Math.min(view.height, (next?.y ?? Infinity) - view.y);
  return height > 0 ? { ...view, height } : undefined;
}

/** The provider of `window` also describes the lists and menus that it opens in popups. */
export function areaOf(node: Node, bounds: Bounds, window: number): Area {
  const opensIt = node.parent && POPUP_KINDS.includes(node.parent.role);
  const hit = opensIt ? windowAt(centreOf(bounds)) : 0;
  const isPopup = hit !== 0 && rootOf(hit) !== rootOf(window) &&
    pidOf(hit) === pidOf(window);
  return { window: isPopup ? hit : window, bounds };
}

/** At least half of it must show, since a sliver may be under the border of its list. */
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
    const windowBounds = boundsOf(target);
    if (!windowBounds) throw gone();
    await scroll(new DesktopWindow(target), {
      [isBeside ? "deltaX" : "deltaY"]: notches,
      ...remaining(),
    }, { point: middle, windowBounds });
    node = await reread();
    const left = centreOf(node.facts.bounds ?? bounds)[axis] - middle[axis];
    if (Math.abs(left) >= Math.abs(distance)) return;
    pixelsPerNotch = (distance - left) / notches;
  }
}
