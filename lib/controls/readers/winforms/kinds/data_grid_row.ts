import type { Bounds } from "../../../../desktop/backend.ts";
import type { Point } from "../../../../desktop/input/backend.ts";
import * as acc from "../../../../win32/oleacc.ts";
import type { Control, Input, Part, State } from "../../../model/control.ts";
import { type Search, wantsItems } from "../../../model/roles.ts";
import { type Edges, itemArea } from "../../messages/areas.ts";
import { ListItem } from "../../messages/list_control.ts";
import type { Listing } from "../../messages/listing.ts";
import { isWithin } from "../accessible.ts";
import { ACTIVE_TYPES, Cell } from "./data_grid_cell.ts";
import { scrollToRow } from "./data_grid_scrolling.ts";
import { shownBody } from "./drawn_item.ts";
import type { Grid } from "./grid.ts";

/** A row of a DataGridView. */
export class Row extends ListItem<Grid> {
  readonly role = "row";

  get listing(): Listing {
    return this.entry.listing;
  }

  /** Its cells, with a tab between them. */
  override async text(): Promise<string> {
    return (await this.#texts()).join("\t");
  }

  async #texts(): Promise<string[]> {
    const texts = await this.owner.cellsAt(this.index);
    await this.confirmPlace();
    return texts;
  }

  #cellsOf(texts: readonly string[]): Cell[] {
    return texts.map((text, column) =>
      new Cell(this.owner, this.index, text, this, column)
    );
  }

  override children(search: Search): Promise<Control[]> {
    const isWanted = wantsItems(search, "cell");
    return Promise.resolve(
      isWanted ? this.#cellsOf(this.owner.listedCells(this.index)) : [],
    );
  }

  /** One of its cells, as it is now. */
  async cell(column: number): Promise<Cell | undefined> {
    return this.#cellsOf(await this.#texts())[column];
  }

  async cellAt(point: Point): Promise<Cell | undefined> {
    const cells = this.#cellsOf(this.owner.listedCells(this.index));
    const edges = await Promise.all(cells.map((cell) => cell.edges("body")));
    return cells.find((_, at) => isWithin(this.owner.native, edges[at], point));
  }

  protected override async ownState(): Promise<Partial<State>> {
    const [bits, current] = await Promise.all([
      this.owner.rowObject(this.index).then((row) => row.state()),
      this.owner.currentRow(),
    ]);
    return {
      selected: (bits & acc.STATE_SYSTEM_SELECTED) !== 0,
      focused: current === this.index,
    };
  }

  /** Its first cell in view that a click only selects, or else its header. */
  protected async edges(part: Part): Promise<Edges | undefined> {
    if (part !== "body") return undefined;
    const { owner, index } = this;
    for (const column of owner.listedCells(index).keys()) {
      const edges = await (await owner.cellObject(index, column)).edges();
      if (!edges) continue;
      const type = await owner.typeOfCell(index, column);
      if (!ACTIVE_TYPES.includes(type)) return edges;
    }
    return await (await owner.headerObject(index))?.edges();
  }

  override async frame(): Promise<Bounds | undefined> {
    const row = await this.owner.rowObject(this.index);
    return itemArea(this.owner.native, await row.edges())?.bounds;
  }

  override async reveal(): Promise<void> {
    await super.reveal();
    await scrollToRow(this.owner, this.index);
  }

  /** By default a click on a cell selects only that cell. */
  async select(input: Input): Promise<void> {
    const body = await shownBody(this);
    const header = await this.owner.headerObject(this.index);
    const area = itemArea(this.owner.native, await header?.edges());
    await input.click(area ?? body);
    if (area || (await (await this.reread()).state()).selected) return;
    await input.press("Shift+Space", this.owner);
  }
}
