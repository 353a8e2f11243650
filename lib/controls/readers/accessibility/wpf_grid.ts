// The rows and columns of WPF's DataGrid and ListView, as a user sees them. No native calls.
import * as uia from "../../../win32/uiautomationcore.ts";
import { isVirtual, type UiaProperties } from "./uia.ts";
import { textsIn } from "./wpf_names.ts";
import { corrected, holdsFocus, without, type WpfNode } from "./wpf_node.ts";

export function isCell({ properties }: WpfNode): boolean {
  return properties.column !== undefined;
}

function isHeading({ properties }: WpfNode): boolean {
  return properties.type === uia.UIA_HeaderItemControlTypeId;
}

function leftToRight(nodes: readonly WpfNode[]): WpfNode[] {
  const left = ({ properties }: WpfNode): number => properties.bounds?.[0] ?? 0;
  return nodes.toSorted((a, b) => left(a) - left(b));
}

/**
 * WPF lists columns in the order of their declaration, and a row that is scrolled
 * away has the hidden ones too. The rows in view tell which show, and where.
 */
export function asTable(table: WpfNode): WpfNode {
  // Where the columns are virtualized too, no row shows them all.
  const isDeclaredOrder = table.children.some(({ children }) =>
    children.some((child) => isHeading(child) && child.segment.standIn?.isItem)
  );
  const model = isDeclaredOrder
    ? undefined
    : table.children.find((row) =>
      !isVirtual(row.properties) && !row.partial && row.children.some(isCell)
    );
  const shown = model && leftToRight(model.children.filter(isCell))
    .map(({ properties }) => properties.column);
  const children = table.children.map((row) => {
    if (row.properties.type === uia.UIA_HeaderControlTypeId) {
      // A ListView's headings end with one that only fills the line.
      const headings = row.children.filter(isHeading);
      return {
        ...row,
        children: (isDeclaredOrder ? headings : leftToRight(headings)).slice(
          0,
          table.properties.columnCount,
        ),
      };
    }
    if (row.properties.type !== uia.UIA_DataItemControlTypeId) return row;
    const cells = shown?.flatMap((column) =>
      row.children.find(({ properties }) =>
        properties.column === column
      ) ?? []
    ) ?? row.children.filter(isCell);
    const details = row.children.filter((part) =>
      !isCell(part) && !isHeading(part)
    )
      .map((part) => corrected(part, { kind: "layout" }));
    // In a DataGrid, every other row's cells have a value.
    const isForNewItem = row.properties.holdsItems && cells.length > 0 &&
      cells.every(({ properties }) => properties.value === undefined);
    return corrected({ ...row, children: [...cells, ...details] }, {
      isForNewItem,
    }, { name: "", focused: holdsFocus(row) });
  });
  return { ...table, children };
}

/** What a cell shows. One that is scrolled away, or is being edited, has only its value to tell. */
export function textOfCell(cell: WpfNode): string {
  const { type, name = "", value } = cell.properties;
  if (type === uia.UIA_TextControlTypeId) return name;
  const [first] = cell.children;
  const isChoice = first?.properties.type === uia.UIA_ComboBoxControlTypeId;
  if (isChoice && !holdsFocus(first)) {
    return first.properties.value ?? value ?? "";
  }
  return (isChoice ? "" : textsIn(cell).join(" ")) || (value ?? "");
}

const CHECKED: Record<string, number> = { True: uia.ToggleState_On, False: 0 };

/** A column's check box or combo box takes no click until its cell is edited, so it is part of the cell. */
export function asCell(cell: WpfNode): WpfNode {
  const { value = "" } = cell.properties;
  const text = textOfCell(cell);
  const isBox = ({ type, name, id }: UiaProperties): boolean =>
    type === uia.UIA_CheckBoxControlTypeId && !name && !id &&
    Object.hasOwn(CHECKED, value);
  const isDisplay = ({ type, focused, id }: UiaProperties): boolean =>
    type === uia.UIA_ComboBoxControlTypeId && !focused && !id && value !== "";
  const toggle = isVirtual(cell.properties) &&
      Object.hasOwn(CHECKED, value)
    ? CHECKED[value]
    : cell.children.find(({ properties }) => isBox(properties))?.properties
      .toggle;
  return corrected(
    without(cell, (part) => isBox(part) || isDisplay(part)),
    { kind: "cell", opensEditor: cell.properties.readOnly !== undefined },
    { name: text, value: text, toggle, focused: holdsFocus(cell) },
  );
}
