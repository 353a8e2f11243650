import type { Point } from "../../../../desktop/input/backend.ts";
import type { Control, Part } from "../../../model/control.ts";
import type { Edges } from "../../messages/areas.ts";
import { Item } from "../../messages/item.ts";
import { isWithin } from "../accessible.ts";
import { scrollToColumn } from "./data_grid_scrolling.ts";
import type { Grid } from "./grid.ts";

/** The heading of a DataGridView's column. */
export class Heading extends Item<Grid> {
  readonly role = "columnheader";

  protected async edges(part: Part): Promise<Edges | undefined> {
    if (part !== "body") return undefined;
    return await (await this.owner.headingObjects())[this.index]?.edges();
  }

  async isAt(point: Point): Promise<boolean> {
    return isWithin(this.owner.native, await this.edges("body"), point);
  }

  /** Asking the grid would read its rows. */
  override async controlAt(point: Point): Promise<Control | undefined> {
    return await this.isAt(point) ? this : await super.controlAt(point);
  }

  override async reveal(): Promise<void> {
    await super.reveal();
    const { owner, index } = this;
    await scrollToColumn(owner.native, await owner.headingObjects(), index);
  }
}
