// Scrolls a DataGridView by its scroll bars. Making a cell current would show
// it too, but changes the selection.
import { centreOf } from "../../../../desktop/rectangles.ts";
import * as winuser from "../../../../win32/user32_controls.ts";
import {
  clientBounds,
  type Edges,
  logicalClientRect,
} from "../../messages/areas.ts";
import type { NativeWindow } from "../../messages/native_window.ts";
import type { Accessible } from "../accessible.ts";
import type { Grid } from "./grid.ts";

const { SB_PAGEDOWN, SB_PAGEUP, SBS_VERT } = winuser;

const PROBE_STEP = 8;

function barOf(
  { children }: NativeWindow,
  isVertical: boolean,
): NativeWindow | undefined {
  return children.find(({ className, style }) =>
    /\.scrollbar\./i.test(className) && Boolean(style & SBS_VERT) === isVertical
  );
}

async function turn(
  bar: NativeWindow,
  code: number,
  times = 1,
): Promise<void> {
  const message = bar.style & SBS_VERT
    ? winuser.WM_VSCROLL
    : winuser.WM_HSCROLL;
  await Promise.all(
    Array.from(
      { length: times },
      () => bar.parent!.send(message, code, bar.id),
    ),
  );
}

/** Some row that is in view, or -1. */
async function shownRow(grid: Grid): Promise<number> {
  const view = clientBounds(grid.window);
  const middle = centreOf(view);
  // The columns may fill only the start of the width, from the left or the right.
  for (const x of [view.x + PROBE_STEP, view.x + view.width - 4 * PROBE_STEP]) {
    for (let y = middle.y; y < view.y + view.height; y += PROBE_STEP) {
      const row = await grid.rowAt({ x, y });
      if (row >= 0) return row;
    }
  }
  return -1;
}

const heightOf = (edges?: Edges): number =>
  edges ? edges.bottom - edges.top : 0;

export async function scrollToRow(grid: Grid, row: number): Promise<void> {
  const bar = barOf(grid.native, true);
  const height = async (row: number): Promise<number> =>
    heightOf(await (await grid.rowObject(row)).edges());
  for (let least = Infinity; bar && grid.native.channel.remaining().timeout;) {
    const shown = await height(row);
    if (shown > 0) {
      // The last row in view may be a sliver.
      const isCut = row > 0 && shown * 2 < await height(row - 1);
      return isCut ? await turn(bar, winuser.SB_LINEDOWN) : undefined;
    }
    const from = await shownRow(grid);
    const distance = Math.abs(row - from);
    if (from < 0 || distance >= least) return;
    least = distance;
    const perPage = heightOf(logicalClientRect(grid.window)) /
      (await height(from) || 1);
    const pages = Math.floor(distance / perPage);
    const [page, line] = row < from
      ? [SB_PAGEUP, winuser.SB_LINEUP]
      : [SB_PAGEDOWN, winuser.SB_LINEDOWN];
    await (pages > 0 ? turn(bar, page, pages) : turn(bar, line, distance));
  }
}

/** `cells` are those of a row that is in view, or the headings. */
export async function scrollToColumn(
  grid: NativeWindow,
  cells: readonly Accessible[],
  column: number,
): Promise<void> {
  const bar = barOf(grid, false);
  // Each step brings one more column into view.
  for (let steps = 0; bar && steps < cells.length; steps++) {
    const own = await cells[column]?.edges();
    if (own && own.right - own.left >= heightOf(own)) return;
    const all = await Promise.all(cells.map((cell) => cell.edges()));
    // The first columns may be frozen, so only the last one in view tells the way.
    const isAhead = column >= all.findLastIndex((edges) => edges);
    await turn(bar, isAhead ? winuser.SB_LINEDOWN : winuser.SB_LINEUP);
  }
}
