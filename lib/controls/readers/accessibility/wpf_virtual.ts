// What can be believed of the items that WPF has made no element for. No native calls.
import * as uia from "../../../win32/uiautomationcore.ts";
import { boundsFrom } from "./facts.ts";
import type { UiaProperties } from "./uia.ts";
import { isCell, textOfCell } from "./wpf_grid.ts";
import { looksLikeCode, shownName, textsIn } from "./wpf_names.ts";
import type { WpfNode } from "./wpf_node.ts";

/**
 * Whether the items that are scrolled away say what they would show, going by those
 * in view. They do not where a template draws them, or in a ListView or a tree.
 */
export function speakForThemselves(
  shown: readonly WpfNode[],
  away: readonly UiaProperties[],
): boolean {
  switch (away[0]?.type) {
    case uia.UIA_TreeItemControlTypeId:
      return false;
    case uia.UIA_DataItemControlTypeId: {
      const cells = shown.flatMap((row) => row.children.filter(isCell));
      const columns = Map.groupBy(cells, ({ properties }) => properties.column);
      return cells.length > 0 && columns.values().every(showsItsValues);
    }
    default:
      return !away.some(({ name }) => !name || looksLikeCode(name)) ||
        shown.some((item) =>
          looksLikeCode(shownName(item)) && textsIn(item).length > 0
        );
  }
}

/** A template's cell has no value, which looks like an empty one. */
function showsItsValues(cells: readonly WpfNode[]): boolean {
  const hasText = ({ properties: { type }, children }: WpfNode): boolean =>
    type === uia.UIA_TextControlTypeId ||
    type === uia.UIA_ComboBoxControlTypeId || children.some(hasText);
  const values = cells.map(({ properties }) => properties.value ?? "");
  return cells.every((cell, at) => textOfCell(cell) === values[at]) &&
    (values.some(Boolean) || !cells.some(hasText));
}

// What a scroll bar and the rows' headings can take from the width of the columns.
const MARGIN = 60;

/** Whether a table has made no cells for the columns that are out of view. Otherwise those that it lacks are hidden. */
export function lacksColumns(
  { bounds = [], viewX = 100, columnCount = 0 }: UiaProperties,
  shown: readonly WpfNode[],
): boolean {
  const cells = shown.map((row) => row.children.filter(isCell))
    .find((cells) => cells.length > 0) ?? [];
  const width = cells
    .reduce((sum, { properties }) => sum + (properties.bounds?.[2] ?? 0), 0);
  const extent = ((bounds[2] ?? 0) - MARGIN) * 100 / viewX;
  return viewX < 100 && cells.length < columnCount && width < extent;
}

/**
 * Whether a cell still lists the controls that it had before it was scrolled away.
 * WPF has given those to another row since, so they lie outside the cell.
 */
export function holdsStaleCell(node: WpfNode): boolean {
  const cell = isCell(node) && boundsFrom(node.properties.bounds);
  return node.children.some((child) => {
    const inner = boundsFrom(child.properties.bounds);
    const isOutside = cell && inner && !child.properties.offscreen &&
      (inner.y >= cell.y + cell.height || inner.y + inner.height <= cell.y);
    // An editor's list opens outside it.
    return isOutside || (!cell && holdsStaleCell(child));
  });
}
