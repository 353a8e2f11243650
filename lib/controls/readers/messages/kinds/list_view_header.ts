import type { Point } from "../../../../desktop/input/backend.ts";
import * as commctrl from "../../../../win32/commctrl.ts";
import type { Bounds } from "../../../../desktop/backend.ts";
import { intersect } from "../../../../desktop/rectangles.ts";
import { WS_EX_LAYOUTRTL } from "../../../../win32/user32_controls.ts";
import type { Area, Control, Part } from "../../../model/control.ts";
import {
  clientBounds,
  clientPoint,
  type Edges,
  itemArea,
  sendForRect,
  wholeBounds,
} from "../areas.ts";
import { Item } from "../item.ts";
import type { NativeWindow } from "../native_window.ts";
import { sendStructs } from "../remote_structs.ts";
import type { WindowControl } from "../window_control.ts";

export interface HeadingOwner extends WindowControl {
  headings(): Promise<Heading[]>;
}

/** The heading of a list view's column. Its `index` is the column's, wherever that has been dragged. */
export class Heading extends Item<HeadingOwner> {
  readonly role = "columnheader";

  constructor(
    owner: HeadingOwner,
    private readonly header: NativeWindow,
    column: number,
    text: string,
  ) {
    super(owner, column, text);
  }

  protected override get identity(): string {
    return `${this.index}:${this.caption}`;
  }

  async isAt(point: Point): Promise<boolean> {
    const [hit] = await sendStructs(
      this.header,
      commctrl.HDM_HITTEST,
      commctrl.HDHITTESTINFO,
      [
        [0, { pt: clientPoint(this.header.id, point) }],
      ],
    );
    return hit!.result === this.index;
  }

  override async controlAt(point: Point): Promise<Control> {
    for (const heading of await this.owner.headings()) {
      if (await heading.isAt(point)) return heading;
    }
    return this.owner;
  }

  protected edges(): Promise<Edges | undefined> {
    return sendForRect(this.header, commctrl.HDM_GETITEMRECT, this.index);
  }

  override async area(part: Part): Promise<Area | undefined> {
    return part === "body"
      ? itemArea(this.header, await this.edges())
      : undefined;
  }

  override async frame(): Promise<Bounds | undefined> {
    const edges = await this.edges();
    return edges && wholeBounds(this.header.id, edges);
  }

  override async reveal(): Promise<void> {
    await super.reveal();
    const [frame, view] = [await this.frame(), clientBounds(this.window)];
    if (
      !frame ||
      intersect(frame, view).width * 2 >= Math.min(frame.width, view.width)
    ) return;
    const { native } = this.owner;
    const isMirrored = (native.extendedStyle & WS_EX_LAYOUTRTL) !== 0;
    const distance = isMirrored
      ? view.x + view.width - frame.x - frame.width
      : frame.x - view.x;
    await native.send(commctrl.LVM_SCROLL, distance);
  }
}
