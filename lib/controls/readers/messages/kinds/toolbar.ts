import { toHandle, toId } from "../../../../desktop/win32/facts.ts";
import type { Struct } from "../../../../ffi/struct.ts";
import * as commctrl from "../../../../win32/commctrl.ts";
import type { Control, Part, State } from "../../../model/control.ts";
import { withoutMnemonic } from "../../../model/names.ts";
import type { Search } from "../../../model/roles.ts";
import { type Edges, sendForRect } from "../areas.ts";
import { Item } from "../item.ts";
import { readItems } from "../item_text.ts";
import { WindowControl } from "../window_control.ts";

type ButtonInfo = Struct<typeof commctrl.TBBUTTONINFOW.fields>;

export class Toolbar extends WindowControl {
  readonly role = "toolbar";

  protected override async items({ roles }: Search): Promise<Control[]> {
    if (roles && !roles.includes("button")) return [];
    const count = await this.native.send(commctrl.TB_BUTTONCOUNT);
    const all = await readItems(this.native, count, {
      message: commctrl.TB_GETBUTTONINFOW,
      type: commctrl.TBBUTTONINFOW,
      request: (index, { address, capacity, layout }) => [index, {
        cbSize: layout.size,
        dwMask: commctrl.TBIF_BYINDEX | commctrl.TBIF_COMMAND |
          commctrl.TBIF_STATE | commctrl.TBIF_STYLE | commctrl.TBIF_TEXT,
        pszText: address,
        cchText: capacity,
      }],
    });
    const shown = all.map(({ text, struct }, index) => ({
      text,
      index,
      struct: struct(),
    })).filter((
      { struct },
    ) =>
      !(struct.fsStyle & commctrl.BTNS_SEP) &&
      !(struct.fsState & commctrl.TBSTATE_HIDDEN)
    );
    const tips = await this.#tooltips(
      shown.filter(({ text }) => !text).map(({ struct }) => struct.idCommand),
    );
    return shown.map(({ index, text, struct }) =>
      new ToolButton(
        this,
        index,
        withoutMnemonic(text) || tips.get(struct.idCommand) || "",
        struct,
      )
    );
  }

  /** A button that shows only a picture is known by its tooltip. */
  async #tooltips(commands: readonly number[]): Promise<Map<number, string>> {
    const id = commands.length &&
      toId(BigInt(await this.native.send(commctrl.TB_GETTOOLTIPS)));
    if (id === 0) return new Map();
    const tips = await readItems(this.native.other(id), commands.length, {
      message: commctrl.TTM_GETTEXTW,
      type: commctrl.TTTOOLINFOW,
      // Version 5 ignores the capacity, and copies up to INFOTIPSIZE characters.
      firstCapacity: commctrl.INFOTIPSIZE,
      request: (at, { address, capacity, layout }) => [capacity, {
        // Without the last field, which version 5 refuses.
        cbSize: layout.offsets.lpReserved,
        hwnd: toHandle(this.window),
        uId: BigInt(commands[at]!),
        lpszText: address,
      }],
    });
    return new Map(commands.map((command, at) => [command, tips[at]!.text]));
  }
}

class ToolButton extends Item {
  readonly role = "button";

  constructor(
    owner: Toolbar,
    index: number,
    text: string,
    private readonly info: ButtonInfo,
  ) {
    super(owner, index, text);
  }

  override id(): string {
    return `${this.info.idCommand}`;
  }

  protected override async ownState(): Promise<Partial<State>> {
    const state = await this.owner.native
      .send(commctrl.TB_GETSTATE, this.info.idCommand);
    const isChecked = (state & commctrl.TBSTATE_CHECKED) !== 0;
    return {
      enabled: (state & commctrl.TBSTATE_ENABLED) !== 0,
      // Every button has this state, since many programs toggle a plain one themselves.
      checked: state & commctrl.TBSTATE_INDETERMINATE ? "mixed" : isChecked,
    };
  }

  protected async edges(part: Part): Promise<Edges | undefined> {
    if (part !== "body") return undefined;
    const { native } = this.owner;
    return await sendForRect(native, commctrl.TB_GETITEMRECT, this.index);
  }
}
