import type { Point } from "../../../../desktop/input/backend.ts";
import * as commctrl from "../../../../win32/commctrl.ts";
import type { Control, Part, State } from "../../../model/control.ts";
import {
  nameOf,
  withLineFeeds,
  withoutMnemonic,
} from "../../../model/names.ts";
import { type Search, wantsItems } from "../../../model/roles.ts";
import {
  clientPoint,
  type Edges,
  edgesAround,
  logicalClientRect,
  pointsAcross,
} from "../areas.ts";
import { Item } from "../item.ts";
import { sendStructs } from "../remote_structs.ts";
import { WindowControl } from "../window_control.ts";

const ANCHOR = /<a(?:\s(?:"[^"]*"|[^">])*)?>([^]*?)<\/a>/gi;

// Less than the height of any line of text.
const LINE_STEP = 8;

/** A SysLink: text with links in it. */
export class LinkLabel extends WindowControl {
  readonly role = "text";

  #shown(markup: string): string {
    const text = withLineFeeds(markup.replace(ANCHOR, "$1"));
    return this.native.style & commctrl.LWS_NOPREFIX
      ? text
      : withoutMnemonic(text);
  }

  override async text(): Promise<string> {
    return this.#shown(await this.native.text());
  }

  override async name(): Promise<string> {
    return nameOf(await this.text());
  }

  protected override async items(search: Search): Promise<Control[]> {
    if (!wantsItems(search, "link")) return [];
    return [...(await this.native.text()).matchAll(ANCHOR)]
      .map(([, text], index) => new Link(this, index, this.#shown(text!)));
  }

  async controlAt(point: Point): Promise<Control> {
    const links = await this.items({});
    const [hit] = await sendStructs(
      this.native,
      commctrl.LM_HITTEST,
      commctrl.LHITTESTINFO,
      [[0, { pt: clientPoint(this.window, point) }]],
    );
    return hit!.result && links[hit!.struct.item.iLink] || this;
  }
}

class Link extends Item {
  readonly role = "link";

  protected override get identity(): string {
    return `${this.index}:${this.caption}`;
  }

  protected override async ownState(): Promise<Partial<State>> {
    const { LIS_ENABLED, LIS_FOCUSED } = commctrl;
    const [answer] = await sendStructs(
      this.owner.native,
      commctrl.LM_GETITEM,
      commctrl.LITEM,
      [[0, {
        mask: commctrl.LIF_ITEMINDEX | commctrl.LIF_STATE,
        iLink: this.index,
        stateMask: LIS_ENABLED | LIS_FOCUSED,
      }]],
    );
    const { state } = answer!.struct;
    return {
      enabled: (state & LIS_ENABLED) !== 0,
      focused: (state & LIS_FOCUSED) !== 0,
    };
  }

  /** No message gives a link's place, so each line is searched for it. */
  protected async edges(part: Part): Promise<Edges | undefined> {
    if (part !== "body") return undefined;
    const { native } = this.owner;
    const { left, right, bottom } = logicalClientRect(native.id);
    for (let top = 0; top < bottom; top += LINE_STEP) {
      const points = pointsAcross({
        left,
        right,
        top,
        bottom: top + LINE_STEP,
      });
      const hits = await sendStructs(
        native,
        commctrl.LM_HITTEST,
        commctrl.LHITTESTINFO,
        points.map((pt) => [0, { pt }]),
      );
      const found = edgesAround(
        points.filter((_, at) =>
          hits[at]!.result && hits[at]!.struct.item.iLink === this.index
        ),
      );
      if (found) return found;
    }
  }
}
