// The one model that every reader fills, and all that matching and acting know.
import type { Bounds } from "../../desktop/backend.ts";

/** What a control is, in ARIA's terms. `text` is a label, and `pane` is anything else. */
export type Role =
  | "button"
  | "checkbox"
  | "radio"
  | "textbox"
  | "combobox"
  | "listbox"
  | "option"
  | "table"
  | "row"
  | "cell"
  | "tree"
  | "treeitem"
  | "tablist"
  | "tab"
  | "slider"
  | "spinbutton"
  | "progressbar"
  | "toolbar"
  | "status"
  | "link"
  | "group"
  | "dialog"
  | "menu"
  | "menuitem"
  | "text"
  | "window"
  | "pane";

// deno-fmt-ignore
export const ROLES: readonly Role[] = [
  "button", "checkbox", "radio", "textbox", "combobox", "listbox", "option",
  "table", "row", "cell", "tree", "treeitem", "tablist", "tab", "slider",
  "spinbutton", "progressbar", "toolbar", "status", "link", "group", "dialog",
  "menu", "menuitem", "text", "window", "pane",
];

/** Their names are the user's data, such as `C:` or `R&D`, rather than captions. */
export const DATA_ROLES: readonly Role[] = [
  "option",
  "row",
  "cell",
  "treeitem",
];

/** A state that the control cannot have is `undefined`. */
export interface State {
  /** Whatever the state of its top-level window. */
  readonly enabled: boolean;
  readonly focused: boolean;
  readonly checked?: boolean | "mixed";
  readonly selected?: boolean;
  readonly expanded?: boolean;
  readonly readOnly?: boolean;
  readonly password?: boolean;
  readonly hasSubmenu?: boolean;
  /** The states that it may well have, but that this system cannot report. */
  readonly unreadable?: readonly ("checked" | "selected" | "expanded")[];
}

/** What a search is after, so that a reader can leave out the items that cannot match. */
export interface Search {
  /** Defaults to every role. */
  readonly roles?: readonly Role[];
  /** Only controls with an id can match. */
  readonly byId?: boolean;
  /** The most items of one list that are needed. Defaults to all. */
  readonly limit?: number;
}

/** Whether `search` can match an item that has one of `roles` and no id. */
export function wantsItems(search: Search, ...roles: Role[]): boolean {
  return !search.byId &&
    (search.roles?.some((role) => roles.includes(role)) ?? true);
}

/** Where a user clicks: on the control itself, on its check box, or on what opens it. */
export type Part = "body" | "checkbox" | "expander";

/** Pixels on the desktop, and the window that shows them. */
export interface Area {
  readonly window: number;
  readonly bounds: Bounds;
}

/**
 * A visible control, or an item in one. It lives for one attempt at an action.
 * A method throws `NotReady` if the control has gone, and `NotResponding` if
 * the program does not answer. No method gives the contents of a password field.
 */
export interface Control {
  readonly role: Role;
  /** The same in every reading of this control, and different for any other. */
  readonly key: string;
  /** The window that it is, or is drawn in. */
  readonly window: number;
  /** The automation id or control id, or `""`. */
  id(): string;
  name(): Promise<string>;
  /** What it displays. Lines end in `\n`, and a password is one `•` per character. */
  text(): Promise<string>;
  state(): Promise<State>;
  /** `undefined` if it has no such part, or if that is out of view. */
  area(part: Part): Promise<Area | undefined>;
  children(search: Search): Promise<readonly Control[]>;

  /** A text box's contents, a list's selected option, or the position of a range. */
  value?(): Promise<string | number>;
  range?(): Promise<{ min: number; max: number }>;
  columns?(): Promise<string[]>;
  /** Quicker than reading each `cell` of each `row`, which is the fallback. */
  rows?(): Promise<string[][]>;
  /** For a reader whose controls are copies: this control as it is now. */
  reread?(): Promise<Control>;
  /** The combo box that must be open before this option can be clicked. */
  readonly dropdown?: Control;

  // Ways to act that suit this control. Without one, the keyboard and mouse are used.

  /** Scrolls it into view, or at least nearer. */
  reveal?(): Promise<void>;
  focus?(): Promise<void>;
  replaceText?(text: string): Promise<void>;
  /** `click` is real input, for a control that needs it to notify the program. */
  moveTo?(value: number, click: (area: Area) => Promise<void>): Promise<void>;
}
