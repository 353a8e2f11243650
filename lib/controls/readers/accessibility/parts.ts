import type { Bounds } from "../../../desktop/backend.ts";
import type { Part, Role } from "../../model/control.ts";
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
      return role === "treeitem" ? ownLine(view, children) : view;
    case "checkbox":
      return ["checkbox", "radio", "button", "menuitem"].includes(role)
        ? view
        : inner("checkbox");
    case "expander": {
      if (role !== "combobox") return inner("button");
      const width = Math.min(ARROW_WIDTH, view.width);
      return inner("button") ??
        { ...view, x: view.x + view.width - width, width };
    }
  }
}

/** The bounds of an expanded tree item may take in the items under it. */
function ownLine(view: Bounds, children: readonly Node[]): Bounds | undefined {
  const next = children.find(({ role }) => role === "treeitem")?.facts.bounds;
  const height = Math.min(view.height, (next?.y ?? Infinity) - view.y);
  return height > 0 ? { ...view, height } : undefined;
}
