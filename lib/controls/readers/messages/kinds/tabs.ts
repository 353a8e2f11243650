import type { Point } from "../../../../desktop/input/backend.ts";
import * as commctrl from "../../../../win32/commctrl.ts";
import * as winuser from "../../../../win32/user32_controls.ts";
import type { Control, Part, State } from "../../../model/control.ts";
import { nameOf, withoutMnemonic } from "../../../model/names.ts";
import { type Search, wantsItems } from "../../../model/roles.ts";
import {
  clientPoint,
  type Edges,
  logicalClientRect,
  sendForRect,
} from "../areas.ts";
import { readItems } from "../item_text.ts";
import { type Entry, ListControl, ListItem } from "../list_control.ts";
import { sendStructs } from "../remote_structs.ts";

// The arrows that scroll a row of tabs cover about this much of its end.
const ARROWS_WIDTH = 40;

export class TabList extends ListControl {
  readonly role = "tablist";

  count(): Promise<number> {
    return this.native.send(commctrl.TCM_GETITEMCOUNT);
  }

  async captionsAt(indices: readonly number[]): Promise<string[]> {
    const tabs = await readItems(this.native, indices.length, {
      message: commctrl.TCM_GETITEMW,
      type: commctrl.TCITEMW,
      request: (at, { address, capacity }) => [indices[at]!, {
        mask: commctrl.TCIF_TEXT,
        pszText: address,
        cchTextMax: capacity,
      }],
    });
    return tabs.map(({ text }) => withoutMnemonic(text));
  }

  protected async indexAt(point: Point): Promise<number> {
    const [hit] = await sendStructs(
      this.native,
      commctrl.TCM_HITTEST,
      commctrl.TCHITTESTINFO,
      [[0, { pt: clientPoint(this.window, point) }]],
    );
    return hit!.result;
  }

  itemOf(entry: Entry): ListItem {
    return new Tab(this, entry);
  }

  protected override async items(search: Search): Promise<Control[]> {
    return wantsItems(search, "tab") ? await this.listed(search) : [];
  }

  /** The name of the selected tab. */
  async value(): Promise<string> {
    const selected = await this.native.send(commctrl.TCM_GETCURSEL);
    return selected < 0 ? "" : nameOf((await this.captionsAt([selected]))[0]!);
  }
}

class Tab extends ListItem {
  readonly role = "tab";

  protected override async ownState(): Promise<Partial<State>> {
    const current = await this.owner.native.send(commctrl.TCM_GETCURSEL);
    return {
      selected: current === this.index,
      focused: current === this.index,
    };
  }

  protected async edges(part: Part): Promise<Edges | undefined> {
    if (part !== "body") return undefined;
    const { native } = this.owner;
    return await sendForRect(native, commctrl.TCM_GETITEMRECT, this.index);
  }

  override async reveal(): Promise<void> {
    await super.reveal();
    const { native } = this.owner;
    const scrolls = native.children
      .some(({ className }) => className === "msctls_updown32");
    if (!scrolls) return;
    const end = logicalClientRect(native.id).right - ARROWS_WIDTH;
    // Windows scrolls all the way at once, and Wine by one tab for each message.
    const count = await native.send(commctrl.TCM_GETITEMCOUNT);
    for (let sent = 0; sent < count; sent++) {
      const edges = await this.edges("body");
      if (edges && edges.left >= 0 && edges.right <= end) return;
      await native.send(
        winuser.WM_HSCROLL,
        this.index << 16 | winuser.SB_THUMBPOSITION,
      );
    }
  }
}
