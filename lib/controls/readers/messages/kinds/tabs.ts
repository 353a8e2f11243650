import * as commctrl from "../../../../win32/commctrl.ts";
import * as winuser from "../../../../win32/user32_controls.ts";
import type { Control, Part, State } from "../../../model/control.ts";
import { withoutMnemonic } from "../../../model/names.ts";
import { type Search, wantsItems } from "../../../model/roles.ts";
import { type Edges, logicalClientRect, sendForRect } from "../areas.ts";
import { Item } from "../item.ts";
import { readItems } from "../item_text.ts";
import { WindowControl } from "../window_control.ts";

// The arrows that scroll a row of tabs cover about this much of its end.
const ARROWS_WIDTH = 40;

export class TabList extends WindowControl {
  readonly role = "tablist";

  protected override async items(search: Search): Promise<Control[]> {
    if (!wantsItems(search, "tab")) return [];
    const count = await this.native.send(commctrl.TCM_GETITEMCOUNT);
    const tabs = await readItems(this.native, count, {
      message: commctrl.TCM_GETITEMW,
      type: commctrl.TCITEMW,
      request: (index, { address, capacity }) => [index, {
        mask: commctrl.TCIF_TEXT,
        pszText: address,
        cchTextMax: capacity,
      }],
    });
    return tabs.map(({ text }, at) => new Tab(this, at, withoutMnemonic(text)));
  }

  /** The name of the selected tab. */
  async value(): Promise<string> {
    const selected = await this.native.send(commctrl.TCM_GETCURSEL);
    return await (await this.items({}))[selected]?.name() ?? "";
  }
}

class Tab extends Item {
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
