// The steps of a locator, and what each matches.
import { matches } from "../../base/text.ts";
import type { Control } from "../model/control.ts";
import { hasEllipsis, nameOf, withoutDirectionMarks } from "../model/names.ts";
import {
  CAPTIONED,
  DATA_ROLES,
  type Role,
  type Search,
} from "../model/roles.ts";

export type Pattern = string | RegExp;

/** Looks among the descendants of the controls so far. */
export type Finder =
  | { readonly by: "role"; readonly role: Role; readonly pattern?: Pattern }
  | { readonly by: "label" | "text"; readonly pattern: Pattern }
  | { readonly by: "id"; readonly pattern: string };

export type RoleOrIdFinder = Extract<Finder, { by: "role" | "id" }>;

/** Keeps some of the controls so far. A negative index counts from the end. */
export type Filter =
  | { readonly by: "hasText"; readonly pattern: Pattern }
  | { readonly by: "index"; readonly index: number };

export type Selector = Finder | Filter;

// deno-fmt-ignore
const LABELLED: readonly Role[] = [
  "textbox", "combobox", "listbox", "table", "tree", "slider", "spinbutton",
  "progressbar", "checkbox", "radio", "datepicker", "scrollbar",
];

// These often repeat another control's text, so a text finds them only if it finds nothing else.
const ECHOES: readonly Role[] = ["columnheader", "tooltip", "datepicker"];

// The roles whose text counts as shown. `shownText` leaves out what the user typed
// or could choose, which must not pass for the program's answer.
// deno-fmt-ignore
const TEXTUAL: readonly Role[] = [
  "text", "button", "checkbox", "radio", "link", "group", "tab", "menuitem",
  "option", "cell", "treeitem", "textbox", ...ECHOES,
];

export function isFinder(selector: Selector): selector is Finder {
  return selector.by !== "hasText" && selector.by !== "index";
}

export function literal(pattern: Pattern | undefined): string | undefined {
  return typeof pattern === "string" ? pattern : undefined;
}

export function searchFor(finder: Finder): Search {
  switch (finder.by) {
    case "role":
      return { roles: [finder.role], name: literal(finder.pattern) };
    case "label":
      return { roles: LABELLED };
    case "text":
      return { roles: TEXTUAL };
    case "id":
      return { byId: true };
  }
}

/** All that a finder by role or by id looks at. A copy of a control can have it too. */
export interface Findable<Child>
  extends Pick<Control, "role" | "key" | "id" | "name" | "text"> {
  children(search: Search): Promise<readonly Child[]>;
}

/** `controls` and all below them, each once, parents first. */
export async function withDescendants<T extends Findable<T>>(
  controls: readonly T[],
  search: Search,
): Promise<T[]> {
  const all = new Map<string, T>();
  const pending = (await branchesOf(controls, search)).reverse();
  for (let next; (next = pending.pop());) {
    const { control, branches } = next;
    if (!all.has(control.key)) all.set(control.key, control);
    for (let at = branches.length; at-- > 0;) pending.push(branches[at]!);
  }
  return [...all.values()];
}

interface Branch<T> {
  readonly control: T;
  readonly branches: Branch<T>[];
}

function branchesOf<T extends Findable<T>>(
  controls: readonly T[],
  search: Search,
): Promise<Branch<T>[]> {
  return Promise.all(controls.map(async (control) => ({
    control,
    branches: await branchesOf(await control.children(search), search),
  })));
}

async function keep<T>(
  controls: readonly T[],
  test: (control: T) => boolean | Promise<boolean>,
): Promise<T[]> {
  const verdicts = await Promise.all(controls.map(test));
  return controls.filter((_, at) => verdicts[at]);
}

function looksLike(text: string, pattern: Pattern): boolean {
  return matches(text, pattern) ||
    matches(withoutDirectionMarks(text).trim(), pattern);
}

/** Of "Find" and "Find...", keeps the one that `pattern` spells. */
async function closest<T extends Findable<T>>(
  found: T[],
  pattern: Pattern | undefined,
): Promise<T[]> {
  if (found.length < 2 || typeof pattern !== "string") return found;
  const exact = await keep(
    found,
    async (control) =>
      !CAPTIONED.includes(control.role) ||
      hasEllipsis(await control.text()) === hasEllipsis(pattern),
  );
  return exact.some(({ role }) => CAPTIONED.includes(role)) ? exact : found;
}

/** A caption may also be given with its colon or ellipsis. */
async function hasName(
  control: Findable<unknown>,
  pattern: Pattern,
): Promise<boolean> {
  const name = await control.name();
  if (looksLike(name, pattern)) return true;
  return typeof pattern === "string" && !DATA_ROLES.includes(control.role) &&
    name === nameOf(pattern);
}

/** A string and every name that it matches have the same key, so names can be indexed by it. */
export function indexKeyOf(name: string): string {
  return nameOf(name);
}

/** The text that the program shows in `control`, if it is one that shows any. */
async function shownText(control: Control): Promise<string | undefined> {
  if (!TEXTUAL.includes(control.role)) return undefined;
  if (control.dropdown && !(await control.dropdown.state()).expanded) return;
  if (control.role === "textbox" && !control.wordsItsText) {
    const { readOnly, password } = await control.state();
    if (!readOnly || password) return undefined;
  }
  return (await control.text()).trim();
}

async function showsText(control: Control, pattern: Pattern): Promise<boolean> {
  const text = await shownText(control);
  if (!text) return false;
  return looksLike(text, pattern) ||
    (!DATA_ROLES.includes(control.role) && matches(nameOf(text), pattern));
}

/** Those of `candidates` that `finder` matches. */
export async function find(
  candidates: readonly Control[],
  finder: Finder,
): Promise<Control[]> {
  switch (finder.by) {
    case "role":
    case "id":
      return await findByRoleOrId(candidates, finder);
    case "text": {
      const { pattern } = finder;
      const found = await keep(
        candidates,
        (control) => showsText(control, pattern),
      );
      const originals = found.filter(({ role }) => !ECHOES.includes(role));
      return await closest(
        await innermost(originals.length > 0 ? originals : found),
        pattern,
      );
    }
    case "label":
      return await withoutSpinEdits(
        await keep(
          candidates.filter(({ role }) => LABELLED.includes(role)),
          (control) => hasName(control, finder.pattern),
        ),
      );
  }
}

export async function findByRoleOrId<T extends Findable<T>>(
  candidates: readonly T[],
  finder: RoleOrIdFinder,
): Promise<T[]> {
  const { pattern } = finder;
  if (finder.by === "id") {
    return candidates.filter((control) => control.id() === pattern);
  }
  const found = await keep(
    candidates.filter(({ role }) => role === finder.role),
    (control) => pattern === undefined || hasName(control, pattern),
  );
  return await closest(found, pattern);
}

/** Where a link and the label around it both match, or a button and its caption, keeps the inner one. */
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

/** A spin button shares its label with its edit, and can do all that the edit can. So the edit is dropped. */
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
  { isExhaustive }: Search = {},
): Promise<Control[]> {
  if (selector.by === "index") {
    const control = controls.at(selector.index);
    return control ? [control] : [];
  }
  const { pattern } = selector;
  const holds = (text = ""): boolean =>
    typeof pattern === "string"
      ? text.includes(pattern) || withoutDirectionMarks(text).includes(pattern)
      : looksLike(text, pattern);
  // The matches may be inside one another, as a tree's items are. Each is searched once.
  const verdicts = new Map<string, Promise<boolean>>();
  const search = async (control: Control): Promise<boolean> => {
    if (holds(await shownText(control))) return true;
    const inner = await control.children({ roles: TEXTUAL, isExhaustive });
    return (await Promise.all(inner.map(shows))).includes(true);
  };
  const shows = (control: Control): Promise<boolean> => {
    if (!verdicts.has(control.key)) verdicts.set(control.key, search(control));
    return verdicts.get(control.key)!;
  };
  return await keep(
    controls,
    async (control) => holds(await control.name()) || await shows(control),
  );
}
