import type { Area, Control, Part } from "../../../model/control.ts";
import { gone, NotReady } from "../../../model/errors.ts";
import type { Edges } from "../../messages/areas.ts";
import { Item } from "../../messages/item.ts";
import type { WindowControl } from "../../messages/window_control.ts";
import { Accessible } from "../accessible.ts";

/** An item that WinForms draws in its owner's window. Its index is its child id there. */
export abstract class DrawnItem<Owner extends WindowControl = WindowControl>
  extends Item<Owner> {
  get object(): Accessible {
    return new Accessible(this.owner.native).child(this.index);
  }

  protected override get identity(): string {
    return `${this.index}:${this.caption}`;
  }

  /** Whether its child id is still its own. */
  protected async isSame(): Promise<boolean> {
    return await this.object.name() === this.caption;
  }

  override async reread(): Promise<Control> {
    if (!await this.isSame()) throw gone();
    return this;
  }

  protected async edges(part: Part): Promise<Edges | undefined> {
    if (part === "body") return await this.object.edges();
  }
}

/** Scrolls `item` into view, and gives where it is then. */
export async function shownBody(item: Control): Promise<Area> {
  await item.reveal?.();
  const area = await item.area("body");
  if (!area) throw new NotReady("it cannot be scrolled into view");
  return area;
}
