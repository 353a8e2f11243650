// What WPF's elements show, where their names say something else. No native calls.
import {
  UIA_ListItemControlTypeId,
  UIA_TextControlTypeId,
  UIA_TreeItemControlTypeId,
} from "../../../win32/uiautomationcore.ts";
import type { UiaProperties } from "./uia.ts";

/** An element, or a copy of one. */
export interface Described {
  readonly properties: UiaProperties;
  readonly children: Iterable<Described>;
}

// What ToString() gives for a class, a control, a record and a pair.
const CODE =
  /^(?:[A-Z_]\w*(?:[.+][A-Z_]\w*)+(?:$|`\d|: | Header:)|(?:\w+ )?\{ .* \}$|\[.*, .*\]$)/s;

// Icon fonts keep their pictures here.
const ICONS = /^[\p{Private_Use}\s]*$/u;

/** An item that has no name is named by its data's `ToString()`, which may be no more than a type. */
export function looksLikeCode(name = ""): boolean {
  return CODE.test(name);
}

/** The texts that are drawn in an element, without those of the items below a tree item. */
export function textsIn({ children }: Described, withHidden = false): string[] {
  return [...children].flatMap((child) => {
    const { type, name = "", offscreen } = child.properties;
    if (type === UIA_TreeItemControlTypeId) return [];
    if (type !== UIA_TextControlTypeId) return textsIn(child, withHidden);
    return (offscreen && !withHidden) || ICONS.test(name) ? [] : [name];
  });
}

/** An element's name, or the first text in it where the name is missing or made up. */
export function shownName(element: Described): string {
  const { name = "" } = element.properties;
  if (name && !looksLikeCode(name)) return name;
  const shown = textsIn(element);
  // A combo box hides all texts of its options as it closes, which may be in the middle of a read.
  const isOption = element.properties.type === UIA_ListItemControlTypeId;
  const texts = shown.length === 0 && isOption ? textsIn(element, true) : shown;
  return name && texts.some((text) => text.includes(name))
    ? name
    : texts[0] ?? name;
}
