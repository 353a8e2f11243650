import { quote } from "../../base/text.ts";
import type { Connection } from "./connection.ts";
import { getAttributes, isVisible, queryTree } from "./facts.ts";
import { getNumbers, getProperty } from "./properties.ts";

/**
 * Without a window manager there is no foreground, and requests go unanswered.
 * Returns its `_NET_SUPPORTING_WM_CHECK` window.
 */
export function requireWindowManager(x: Connection): number {
  const [checkWindow] = getNumbers(x, x.root, "_NET_SUPPORTING_WM_CHECK")();
  // A window manager that was killed leaves its properties on the root.
  const alive = checkWindow !== undefined &&
    getNumbers(x, checkWindow, "_NET_SUPPORTING_WM_CHECK")()[0] === checkWindow;
  if (alive) return checkWindow;
  throw new Error(
    `Cannot use the X display ${quote(x.display)}: it has no window manager. ` +
      "Start one that follows EWMH, such as openbox",
  );
}

/**
 * Topmost first: menus and tooltips, which bypass the window manager, then
 * the windows that it manages, then hidden ones.
 */
export function listTopLevel(x: Connection): number[] {
  const checkWindow = requireWindowManager(x);
  // The tree is read first: a window that is being reparented leaves it for the list.
  const tree = queryTree(x, x.root);
  const stacking = getNumbers(x, x.root, "_NET_CLIENT_LIST_STACKING");
  const children = tree()!.children.filter((id) => id !== checkWindow)
    .reverse();
  const managed = new Set(stacking().reverse());

  const candidates = [...new Set([...managed, ...children])].map((id) => ({
    id,
    attributes: getAttributes(x, id),
    wmClass: managed.has(id) ? undefined : getProperty(x, id, "WM_CLASS"),
  }));
  const popups: number[] = [];
  const others: number[] = [];
  for (const candidate of candidates) {
    const attributes = candidate.attributes();
    // Frames and other internal windows have no class.
    const isInternal = candidate.wmClass && !candidate.wmClass();
    if (attributes === undefined || isInternal) continue;
    (attributes.isPopup ? popups : others).push(candidate.id);
  }
  return [...popups, ...others];
}

export function activeWindow(x: Connection): number {
  requireWindowManager(x);
  const [id] = getNumbers(x, x.root, "_NET_ACTIVE_WINDOW")();
  // The property outlives its window for a moment, and the next client gets the same ids.
  return id && isVisible(x, id) ? id : 0;
}
