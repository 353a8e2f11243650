// What lists, trees and tables hold. No native calls.
import { UnsupportedPlatformError } from "../../../base/errors.ts";
import { Impossible } from "../../model/errors.ts";
import { type Role, type Search, wantsItems } from "../../model/roles.ts";
import { type Node, nodesBelow } from "./tree.ts";

const ITEM_ROLES: Partial<Record<Role, Role[]>> = {
  combobox: ["option"],
  listbox: ["option"],
  table: ["row", "cell"],
  tablist: ["tab"],
  tree: ["treeitem"],
};

/**
 * Whether `search` is worth reading the rest of a long list for. Its items come
 * from one template, so the first few show what else they hold, such as buttons.
 */
export function mayHoldMatch(list: Node, search: Search): boolean {
  if (list.children.length === 0) return true;
  return wantsItems(search, ...ITEM_ROLES[list.role]!) ||
    nodesBelow(list).some(({ role, facts }) =>
      (search.roles?.includes(role) ?? true) &&
      (!search.byId || facts.id !== "")
    );
}

/** The names of the selected items, one to a line, or `undefined` if that cannot be told. */
export function selectedNames(list: Node): string | undefined {
  const items = nodesBelow(list)
    .filter(({ role }) => ITEM_ROLES[list.role]!.includes(role)).toArray();
  const selected = items.filter(({ facts }) => facts.state.selected);
  if (selected.length > 0) return selected.map(({ name }) => name).join("\n");
  // A closed combo box may list no options, though it shows one.
  if (items.length === 0) return list.role === "combobox" ? undefined : "";
  return items.some(({ facts }) => facts.state.selected === false)
    ? ""
    : undefined;
}

export function tableRows({ children, columns, facts }: Node): string[][] {
  const isCell = ({ role }: Node): boolean => role === "cell";
  const namesOf = (cells: Node[]): string[] => cells.map(({ name }) => name);
  // Qt lists the cells with no rows around them.
  const cellsByRow = Map.groupBy(
    children.filter(isCell),
    ({ facts: { row, bounds } }, at) =>
      row ?? (columns.length ? Math.floor(at / columns.length) : bounds?.y),
  );
  const rows = [
    ...children.filter(({ role }) => role === "row").map((row) =>
      namesOf(row.children.length > 0 ? row.children : [row])
    ),
    ...cellsByRow.values().map(namesOf),
  ];
  // Some toolkits count the header among the rows.
  const { rowCount = 0 } = facts;
  if (rows.length >= rowCount - 1) return rows;
  throw new Impossible(
    `its program shows only ${rows.length} of its ${rowCount} rows to UI Automation`,
    UnsupportedPlatformError,
  );
}
