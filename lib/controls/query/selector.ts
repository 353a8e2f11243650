// The steps of a locator, and what each matches.
import { matches, quote } from "../../base/text.ts";
import {
  type Control,
  DATA_ROLES,
  type Role,
  type Search,
} from "../model/control.ts";
import { nameOf } from "../model/names.ts";

export type Pattern = string | RegExp;

/** Looks among the descendants of the controls so far. */
export type Finder =
  | { readonly by: "role"; readonly role: Role; readonly pattern?: Pattern }
  | { readonly by: "label" | "text"; readonly pattern: Pattern }
  | { readonly by: "id"; readonly pattern: string };

/** Keeps some of the controls so far. A negative index counts from the end. */
export type Filter =
  | { readonly by: "hasText"; readonly pattern: Pattern }
  | { readonly by: "index"; readonly index: number };

export type Selector = Finder | Filter;

// deno-fmt-ignore
const LABELLED: readonly Role[] = [
  "textbox", "combobox", "listbox", "table", "tree", "slider", "spinbutton",
  "progressbar", "checkbox", "radio",
];

// Not what the user typed or could choose, which would pass for the program's answer.
// deno-fmt-ignore
const TEXTUAL: readonly Role[] = [
  "text", "button", "checkbox", "radio", "link", "group", "tab", "menuitem",
  "option", "cell", "treeitem", "textbox",
];

export function isFinder(selector: Selector): selector is Finder {
  return selector.by !== "hasText" && selector.by !== "index";
}

export function searchFor(finder: Finder): Search {
  switch (finder.by) {
    case "role":
      return { roles: [finder.role] };
    case "label":
      return { roles: LABELLED };
    case "text":
      return { roles: TEXTUAL };
    case "id":
      return { byId: true };
  }
}

/** `controls` and all below them, each once, parents first. */
export async function withDescendants(
  controls: readonly Control[],
  search: Search,
): Promise<Control[]> {
  const all = new Map<string, Control>();
  for (const control of await flatten(controls, search)) {
    if (!all.has(control.key)) all.set(control.key, control);
  }
  return [...all.values()];
}

async function flatten(
  controls: readonly Control[],
  search: Search,
): Promise<Control[]> {
  const branches = await Promise.all(controls.map(async (control) => [
    control,
    ...await flatten(await control.children(search), search),
  ]));
  return branches.flat();
}

async function keep(
  controls: readonly Control[],
  test: (control: Control) => boolean | Promise<boolean>,
): Promise<Control[]> {
  const verdicts = await Promise.all(controls.map(test));
  return controls.filter((_, at) => verdicts[at]);
}

/** A caption may also be given with its colon or ellipsis. */
export async function hasName(
  control: Control,
  pattern: Pattern,
): Promise<boolean> {
  const name = await control.name();
  if (matches(name, pattern)) return true;
  return typeof pattern === "string" && !DATA_ROLES.includes(control.role) &&
    name === nameOf(pattern);
}

/** The text that the program shows in `control`, if it is one that shows any. */
async function shownText(control: Control): Promise<string | undefined> {
  if (!TEXTUAL.includes(control.role)) return undefined;
  if (control.dropdown && !(await control.dropdown.state()).expanded) return;
  if (control.role === "textbox") {
    const { readOnly, password } = await control.state();
    if (!readOnly || password) return undefined;
  }
  return (await control.text()).trim();
}

async function showsText(control: Control, pattern: Pattern): Promise<boolean> {
  const text = await shownText(control);
  if (!text) return false;
  return matches(text, pattern) ||
    (!DATA_ROLES.includes(control.role) && matches(nameOf(text), pattern));
}

/** Those of `candidates` that `finder` matches. */
export async function find(
  candidates: readonly Control[],
  finder: Finder,
): Promise<Control[]> {
  const { by, pattern } = finder;
  if (by === "id") {
    return candidates.filter((control) => control.id() === pattern);
  }
  if (by === "text") {
    const found = await keep(
      candidates,
      (control) => showsText(control, pattern),
    );
    return await innermost(found);
  }
  const roles = searchFor(finder).roles!;
  const found = await keep(
    candidates.filter(({ role }) => roles.includes(role)),
    (control) => pattern === undefined || hasName(control, pattern),
  );
  return by === "label" ? await withoutSpinEdits(found) : found;
}

/** A link and the label around it show one text, as do a button and its caption. */
function innermost(found: readonly Control[]): Promise<Control[]> {
  const keys = new Set(found.map(({ key }) => key));
  return keep(found, async (control) => {
    if (found.length === 1 || ["treeitem", "group"].includes(control.role)) {
      return true;
    }
    const inner = await control.children({ roles: TEXTUAL });
    return !inner.some(({ key }) => keys.has(key));
  });
}

/** A spin button shares the label of its edit, and does all that the edit does. */
async function withoutSpinEdits(found: readonly Control[]): Promise<Control[]> {
  const spinButtons = found.filter(({ role }) => role === "spinbutton");
  const names = await Promise.all(spinButtons.map((control) => control.name()));
  return await keep(
    found,
    async (control) =>
      control.role !== "textbox" || !names.includes(await control.name()),
  );
}

export async function filter(
  controls: readonly Control[],
  selector: Filter,
): Promise<Control[]> {
  if (selector.by === "index") {
    const control = controls.at(selector.index);
    return control ? [control] : [];
  }
  const { pattern } = selector;
  const holds = (text = ""): boolean =>
    typeof pattern === "string"
      ? text.includes(pattern)
      : matches(text, pattern);
  return await keep(controls, async (control) => {
    if (holds(await control.name())) return true;
    const all = await flatten([control], { roles: TEXTUAL });
    return (await Promise.all(all.map(shownText))).some(holds);
  });
}

/** As in `button "OK" in dialog "Save"`. */
export function describeSelectors(selectors: readonly Selector[]): string {
  const parts: string[] = [];
  for (const selector of selectors) {
    const subject = isFinder(selector) ? "" : parts.pop() ?? "window";
    parts.push(describeSelector(selector, subject));
  }
  return parts.reverse().join(" in ") || "the window";
}

function describeSelector(selector: Selector, subject: string): string {
  switch (selector.by) {
    case "role":
      return selector.pattern === undefined
        ? selector.role
        : `${selector.role} ${quote(selector.pattern)}`;
    case "label":
      return `the control labelled ${quote(selector.pattern)}`;
    case "text":
      return `the text ${quote(selector.pattern)}`;
    case "id":
      return `the control with id ${quote(selector.pattern)}`;
    case "hasText":
      return `${subject} that has the text ${quote(selector.pattern)}`;
    case "index":
      return `${subject} (${
        { 0: "first", [-1]: "last" }[selector.index] ??
          `index ${selector.index}`
      })`;
  }
}
