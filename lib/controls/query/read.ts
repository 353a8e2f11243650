// Reading a control, with a clear error where it has no such thing.
import { UnsupportedPlatformError } from "../../base/errors.ts";
import type { Control } from "../model/control.ts";
import { Impossible } from "../model/errors.ts";
import { withDescendants } from "./selector.ts";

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

export async function valueOf(control: Control): Promise<string | number> {
  if (!control.value) throw wrongRole(control, "and has no value; use text()");
  return await control.value();
}

function requireTable(control: Control): void {
  if (control.role !== "table") throw wrongRole(control, "and not a table");
}

export async function columnsOf(control: Control): Promise<string[]> {
  requireTable(control);
  return await control.columns?.() ?? [];
}

export async function rowsOf(control: Control): Promise<string[][]> {
  requireTable(control);
  if (control.rows) return await control.rows();
  const rows = await descendantsOf(control, "row");
  return await Promise.all(rows.map(async (row) => {
    const cells = await descendantsOf(row, "cell");
    return await Promise.all(
      (cells.length > 0 ? cells : [row]).map((cell) => cell.text()),
    );
  }));
}

/** The controls of one role at any depth below `control`. */
export async function descendantsOf(
  control: Control,
  role: Control["role"],
): Promise<Control[]> {
  const search = { roles: [role] };
  const all = await withDescendants(await control.children(search), search);
  return all.filter((inner) => inner.role === role);
}
