// Reading a control, with a clear error where it has no such thing.
import { UnsupportedPlatformError } from "../../base/errors.ts";
import { quote } from "../../base/text.ts";
import type { Control } from "../model/control.ts";
import { Impossible, NotReady } from "../model/errors.ts";
import { listControls } from "./explain.ts";
import { find, literal, type Pattern, withDescendants } from "./selector.ts";

export function wrongRole({ role }: Control, clause: string): Impossible {
  const article = role === "option" ? "an" : "a";
  return new Impossible(`it is ${article} ${role} ${clause}`, TypeError);
}

type Flag = "checked" | "selected" | "expanded";

/** `undefined` if the control has no such state. */
export async function optionalFlag(
  control: Control,
  flag: Flag,
): Promise<boolean | "mixed" | undefined> {
  const state = await control.state();
  if (!state.unreadable?.includes(flag)) return state[flag];
  throw new Impossible(
    `this system does not report whether it is ${flag}`,
    UnsupportedPlatformError,
  );
}

export async function flagOf(
  control: Control,
  flag: Flag,
): Promise<boolean | "mixed"> {
  const value = await optionalFlag(control, flag);
  if (value === undefined) throw wrongRole(control, `that cannot be ${flag}`);
  return value;
}

/** What it displays. An empty text is believed only if the control does not draw its own. */
export async function textOf(control: Control): Promise<string> {
  const text = await control.text();
  if (text === "") await requireReadable(control);
  return text;
}

async function requireReadable(control: Control): Promise<void> {
  if (!(await control.state()).hasUnreadableText) return;
  throw new Impossible(
    "it is unreadable: the program draws its text, and keeps no copy",
  );
}

/** As `valueOf`, for a user. */
export async function shownValueOf(control: Control): Promise<string | number> {
  const value = await valueOf(control);
  if (value === "") await requireReadable(control);
  return value;
}

export async function valueOf(control: Control): Promise<string | number> {
  if (!control.value) throw wrongRole(control, "and has no value; use text()");
  return await control.value();
}

function requireTable(control: Control): void {
  if (control.role !== "table") throw wrongRole(control, "and not a table");
}

export async function columnsOf(control: Control): Promise<string[]> {
  requireTable(control);
  return await control.columns!();
}

export async function rowsOf(control: Control): Promise<string[][]> {
  requireTable(control);
  return await control.rows!();
}

/** The controls of one role at any depth below `control`. Those of another `name` may be left out. */
export async function descendantsOf(
  control: Control,
  role: Control["role"],
  name?: Pattern,
): Promise<Control[]> {
  const search = { roles: [role], name: literal(name) };
  const all = await withDescendants(await control.children(search), search);
  return all.filter((inner) => inner.role === role);
}

/** The one of `controls` whose name matches. */
export async function oneNamed(
  controls: readonly Control[],
  role: "option" | "menuitem" | "treeitem",
  pattern: Pattern,
): Promise<Control> {
  const found = await find(controls, { by: "role", role, pattern });
  if (found.length === 1) return found[0]!;
  const kind =
    { option: "option", menuitem: "menu item", treeitem: "item" }[role];
  if (found.length === 0) {
    throw new NotReady(
      `there is no ${kind} ${quote(pattern)}`,
      () => listControls("there are", controls),
    );
  }
  throw new Impossible(
    `${found.length} ${kind}s match ${quote(pattern)}${await listControls(
      "matches",
      found,
    )}`,
  );
}
