// From MSAA's roles and state bits to the model.
import * as acc from "../../../win32/oleacc.ts";
import type { State } from "../../model/control.ts";
import {
  boundsFrom,
  type ElementKind,
  type Facts,
  type Visibility,
} from "./facts.ts";

export interface MsaaProperties {
  readonly api: "msaa";
  /** 0 for a role that is given as a string. */
  readonly role: number;
  readonly state: number;
  readonly name?: string;
  readonly value?: string;
  readonly location?: readonly number[];
}

export const MSAA_KINDS: Readonly<Record<number, ElementKind>> = {
  [acc.ROLE_SYSTEM_PUSHBUTTON]: "button",
  [acc.ROLE_SYSTEM_BUTTONDROPDOWN]: "button",
  [acc.ROLE_SYSTEM_BUTTONDROPDOWNGRID]: "button",
  [acc.ROLE_SYSTEM_BUTTONMENU]: "button",
  [acc.ROLE_SYSTEM_OUTLINEBUTTON]: "button",
  [acc.ROLE_SYSTEM_SPLITBUTTON]: "button",
  [acc.ROLE_SYSTEM_CHECKBUTTON]: "checkbox",
  [acc.ROLE_SYSTEM_RADIOBUTTON]: "radio",
  [acc.ROLE_SYSTEM_TEXT]: "textbox",
  [acc.ROLE_SYSTEM_HOTKEYFIELD]: "textbox",
  [acc.ROLE_SYSTEM_IPADDRESS]: "textbox",
  [acc.ROLE_SYSTEM_COMBOBOX]: "combobox",
  [acc.ROLE_SYSTEM_DROPLIST]: "combobox",
  [acc.ROLE_SYSTEM_LIST]: "listbox",
  [acc.ROLE_SYSTEM_LISTITEM]: "option",
  [acc.ROLE_SYSTEM_TABLE]: "table",
  [acc.ROLE_SYSTEM_COLUMNHEADER]: "header",
  [acc.ROLE_SYSTEM_ROW]: "row",
  [acc.ROLE_SYSTEM_CELL]: "cell",
  [acc.ROLE_SYSTEM_OUTLINE]: "tree",
  [acc.ROLE_SYSTEM_OUTLINEITEM]: "treeitem",
  [acc.ROLE_SYSTEM_PAGETABLIST]: "tablist",
  [acc.ROLE_SYSTEM_PAGETAB]: "tab",
  [acc.ROLE_SYSTEM_SLIDER]: "slider",
  [acc.ROLE_SYSTEM_DIAL]: "slider",
  [acc.ROLE_SYSTEM_SPINBUTTON]: "spinbutton",
  [acc.ROLE_SYSTEM_PROGRESSBAR]: "progressbar",
  [acc.ROLE_SYSTEM_TOOLBAR]: "toolbar",
  [acc.ROLE_SYSTEM_STATUSBAR]: "status",
  [acc.ROLE_SYSTEM_LINK]: "link",
  [acc.ROLE_SYSTEM_GROUPING]: "group",
  [acc.ROLE_SYSTEM_DIALOG]: "dialog",
  [acc.ROLE_SYSTEM_MENUBAR]: "menu",
  [acc.ROLE_SYSTEM_MENUPOPUP]: "menu",
  [acc.ROLE_SYSTEM_MENUITEM]: "menuitem",
  [acc.ROLE_SYSTEM_STATICTEXT]: "text",
  [acc.ROLE_SYSTEM_CARET]: "decoration",
  [acc.ROLE_SYSTEM_CURSOR]: "decoration",
  [acc.ROLE_SYSTEM_GRIP]: "decoration",
  [acc.ROLE_SYSTEM_ROWHEADER]: "decoration",
  [acc.ROLE_SYSTEM_SCROLLBAR]: "decoration",
  [acc.ROLE_SYSTEM_SEPARATOR]: "decoration",
  [acc.ROLE_SYSTEM_TITLEBAR]: "decoration",
};

const RANGE_KINDS: readonly ElementKind[] = [
  "slider",
  "spinbutton",
  "progressbar",
];
const ITEM_KINDS: readonly ElementKind[] = ["option", "row", "treeitem", "tab"];

/** The roles whose value is read. Others have none that a user sees: a tree item gives its depth, and a link its address. */
export const VALUED_ROLES: readonly number[] = Object.keys(MSAA_KINDS)
  .map(Number)
  .filter((role) =>
    ["textbox", "combobox", "cell", ...RANGE_KINDS].includes(MSAA_KINDS[role]!)
  );

export function msaaFacts(
  { role, state, name = "", value, location }: MsaaProperties,
): Facts {
  const kind = MSAA_KINDS[role] ?? "pane";
  const password = (state & acc.STATE_SYSTEM_PROTECTED) !== 0;
  return {
    kind,
    name,
    id: "",
    state: stateFrom(kind, state),
    visibility: visibilityFrom(state),
    bounds: boundsFrom(location),
    value: RANGE_KINDS.includes(kind) ? numberIn(value) : value,
    whyNoValue: password
      ? "its program does not tell how long the password is"
      : "its program gives no value through MSAA",
    commands: state & acc.STATE_SYSTEM_FOCUSABLE ? ["focus", "reveal"] : [],
  };
}

/** A position comes as text, often with a percent sign. */
function numberIn(text: string | undefined): string | number | undefined {
  const digits = text?.match(/^\s*(-?\d+(?:\.\d+)?)\s*%?\s*$/)?.[1];
  return digits === undefined ? text : Number(digits);
}

export function stateFrom(kind: ElementKind, bits: number): State {
  const has = (bit: number): boolean => (bits & bit) !== 0;
  // A clear bit means "no" only on a control that can have the state.
  const flag = (bit: number, applies: boolean): boolean | undefined =>
    has(bit) || (applies ? false : undefined);
  const checkable = kind === "checkbox" || kind === "radio";
  return {
    enabled: !has(acc.STATE_SYSTEM_UNAVAILABLE),
    focused: has(acc.STATE_SYSTEM_FOCUSED),
    checked: has(acc.STATE_SYSTEM_MIXED) && kind !== "progressbar"
      ? "mixed"
      : flag(acc.STATE_SYSTEM_CHECKED, checkable),
    selected: flag(
      acc.STATE_SYSTEM_SELECTED,
      has(acc.STATE_SYSTEM_SELECTABLE) || ITEM_KINDS.includes(kind),
    ),
    expanded: flag(acc.STATE_SYSTEM_EXPANDED, has(acc.STATE_SYSTEM_COLLAPSED)),
    ...kind === "menuitem" && has(acc.STATE_SYSTEM_HASPOPUP) &&
      { hasSubmenu: true },
    ...kind === "textbox" && {
      readOnly: has(acc.STATE_SYSTEM_READONLY),
      password: has(acc.STATE_SYSTEM_PROTECTED),
    },
  };
}

function visibilityFrom(bits: number): Visibility {
  const offscreen = bits & acc.STATE_SYSTEM_OFFSCREEN;
  // Windows' own lists set both bits on an item that is scrolled away.
  if (bits & acc.STATE_SYSTEM_INVISIBLE) {
    return offscreen ? "unshown" : "hidden";
  }
  return offscreen ? "scrolled" : "shown";
}
