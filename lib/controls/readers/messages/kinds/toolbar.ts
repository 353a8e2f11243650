import type { Point } from "../../../../desktop/input/backend.ts";
import { toHandle, toId } from "../../../../desktop/win32/facts.ts";
import * as commctrl from "../../../../win32/commctrl.ts";
import { POINT } from "../../../../win32/user32.ts";
import type { Control } from "../../../model/control.ts";
import { withoutMnemonic } from "../../../model/names.ts";
import type { Search } from "../../../model/roles.ts";
import { clientPoint } from "../areas.ts";
import { readItems } from "../item_text.ts";
import { sendStructs } from "../remote_structs.ts";
import { WindowControl } from "../window_control.ts";
import { ToolButton, type ToolEntry } from "./toolbar_button.ts";

export class Toolbar extends WindowControl {
  readonly role = "toolbar";
  #entries: Promise<ToolEntry[]> | undefined;

  /** Its visible buttons as they are now. Calls that overlap share one reading. */
  entries(): Promise<ToolEntry[]> {
    return this.#entries ??= this.#read()
      .finally(() => this.#entries = undefined);
  }

  async #read(): Promise<ToolEntry[]> {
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
    const uses = new Map<number, number>();
    return all.map(({ text, struct }, index) => {
      const info = struct();
      const earlier = uses.get(info.idCommand) ?? 0;
      uses.set(info.idCommand, earlier + 1);
      return { index, text, info, identity: `${info.idCommand}.${earlier}` };
    }).filter(({ info }) =>
      !(info.fsStyle & commctrl.BTNS_SEP) &&
      !(info.fsState & commctrl.TBSTATE_HIDDEN)
    );
  }

  async #buttons(entries: readonly ToolEntry[]): Promise<Control[]> {
    const tips = await this.#tooltips(
      entries.filter(({ text }) => !text).map(({ info }) => info.idCommand),
    );
    return entries.map((entry) =>
      new ToolButton(
        this,
        entry,
        withoutMnemonic(entry.text) || tips.get(entry.info.idCommand) || "",
      )
    );
  }

  protected override async items({ roles }: Search): Promise<Control[]> {
    if (roles && !roles.includes("button")) return [];
    return await this.#buttons(await this.entries());
  }

  async controlAt(point: Point): Promise<Control> {
    const [hit] = await sendStructs(this.native, commctrl.TB_HITTEST, POINT, [
      [0, clientPoint(this.window, point)],
    ]);
    const entries = await this.entries();
    const [button] = await this
      .#buttons(entries.filter(({ index }) => index === hit!.result));
    return button ?? this;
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
