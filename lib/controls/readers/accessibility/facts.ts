// What MSAA and UI Automation say about one element, in the same terms.
import type { Bounds } from "../../../desktop/backend.ts";
import type { Role, State } from "../../model/control.ts";

/**
 * A role, or what has none: `layout` only holds other elements, `decoration` is
 * left out with all that it holds, and `header` is the title of a column.
 */
export type Kind = Role | "layout" | "decoration" | "header";

/** `unshown` is either `hidden` or `scrolled` out of view: the provider does not say which. */
export type Visibility = "shown" | "scrolled" | "hidden" | "unshown";

export interface Facts {
  readonly kind: Kind;
  readonly name: string;
  readonly id: string;
  /** Set if the provider has an id that no other element on the desktop has. */
  readonly key?: string;
  readonly state: State;
  readonly visibility: Visibility;
  readonly bounds?: Bounds;
  /** Whether it is known to show only the part of its contents that is within its bounds. */
  readonly scrolls?: boolean;
  /** A password is masked. */
  readonly value?: string | number;
  /** What to tell a user who asks for a `value` that is missing. */
  readonly whyNoValue: string;
  readonly range?: { min: number; max: number };
  /** For a cell, the index of its row. */
  readonly row?: number;
  /** For a table, its number of rows, with those that have no element yet. */
  readonly rowCount?: number;
  readonly actions: readonly Action[];
}

/** What an element can be asked to do. `readText` gives the text of a document. */
export type Action = "focus" | "reveal" | "readText";

/** What an element holds: nothing that a user tells apart from it, `items` in any number, or `controls`. */
export type Contents = "nothing" | "items" | "controls";

export const LIST_KINDS: readonly Kind[] = [
  "listbox",
  "table",
  "tree",
  "combobox",
];

/** Their contents open in a popup, which may lie anywhere. */
export const POPUP_KINDS: readonly Kind[] = ["combobox", "menu", "menuitem"];

/** They show no caption, so their name is their label's. */
export const LABELLED_KINDS: readonly Kind[] = [
  ...LIST_KINDS,
  "textbox",
  "slider",
  "spinbutton",
  "progressbar",
];

// deno-fmt-ignore
const LEAF_KINDS: readonly Kind[] = [
  "button", "checkbox", "radio", "textbox", "slider", "progressbar", "link", "header", "decoration",
];

/** The contents of each of a provider's types. A type that is not listed holds controls. */
export function contentsByType(
  kinds: Readonly<Record<number, Kind>>,
): Record<number, Contents> {
  const contents: Record<number, Contents> = {};
  for (const [type, kind] of Object.entries(kinds)) {
    if (LEAF_KINDS.includes(kind)) contents[Number(type)] = "nothing";
    if (LIST_KINDS.includes(kind)) contents[Number(type)] = "items";
  }
  return contents;
}

/** From the left, top, width and height that both APIs give. An empty rectangle means none. */
export function boundsFrom(
  rectangle: readonly number[] = [],
): Bounds | undefined {
  const [x = 0, y = 0, width = 0, height = 0] = rectangle.map(Math.round);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}
