import type { Struct } from "../../../../ffi/struct.ts";
import * as commctrl from "../../../../win32/commctrl.ts";
import { POINT } from "../../../../win32/user32.ts";
import * as winuser from "../../../../win32/user32_controls.ts";
import type { Part, State } from "../../../model/control.ts";
import { gone, Impossible } from "../../../model/errors.ts";
import {
  type Edges,
  logicalClientRect,
  packPoint,
  sendForRect,
} from "../areas.ts";
import { arrowOf, isDroppedDown } from "../drop_down.ts";
import { Item } from "../item.ts";
import { sendStructs } from "../remote_structs.ts";
import type { WindowControl } from "../window_control.ts";

type ButtonInfo = Struct<typeof commctrl.TBBUTTONINFOW.fields>;

export interface ToolEntry {
  readonly index: number;
  readonly text: string;
  readonly info: ButtonInfo;
  /** Its command, and which of the buttons with that command it is. */
  readonly identity: string;
}

interface Toolbar extends WindowControl {
  entries(): Promise<ToolEntry[]>;
}

export class ToolButton extends Item<Toolbar> {
  readonly role = "button";

  constructor(owner: Toolbar, private readonly entry: ToolEntry, text: string) {
    super(owner, entry.index, text);
  }

  protected override get identity(): string {
    return this.entry.identity;
  }

  override id(): string {
    return `${this.entry.info.idCommand}`;
  }

  // `TB_GETSTATE` goes by the command, which several buttons may share.
  protected override async ownState(): Promise<Partial<State>> {
    const all = await this.owner.entries();
    const { info } = all.find(({ identity }) => identity === this.identity) ??
      {};
    if (!info) throw gone();
    const isChecked = ({ fsState }: ButtonInfo): boolean =>
      (fsState & commctrl.TBSTATE_CHECKED) !== 0;
    const isPlain = ({ fsStyle }: ButtonInfo): boolean =>
      !(fsStyle & commctrl.BTNS_CHECK);
    return {
      enabled: (info.fsState & commctrl.TBSTATE_ENABLED) !== 0,
      checked: info.fsState & commctrl.TBSTATE_INDETERMINATE
        ? "mixed"
        : isChecked(info),
      expanded: this.#hasArrow
        ? isDroppedDown(this.window, await this.frame())
        : undefined,
      // Some programs, such as WordPad, toggle plain buttons themselves.
      isPlainButton: isPlain(info) &&
        !all.some(({ info }) => isPlain(info) && isChecked(info)),
    };
  }

  get #hasArrow(): boolean {
    const { fsStyle } = this.entry.info;
    return (fsStyle &
      (commctrl.BTNS_DROPDOWN | commctrl.BTNS_WHOLEDROPDOWN)) !== 0;
  }

  protected async edges(part: Part): Promise<Edges | undefined> {
    if (part === "checkbox" || (part === "expander" && !this.#hasArrow)) {
      return undefined;
    }
    const edges = await sendForRect(
      this.owner.native,
      commctrl.TB_GETITEMRECT,
      this.index,
    );
    return edges && part === "expander" ? arrowOf(edges) : edges;
  }

  /** Whether its middle shows. */
  async #isWithinReach(): Promise<boolean> {
    const [area, frame] = [await this.area("body"), await this.frame()];
    return area !== undefined && frame !== undefined &&
      area.bounds.width * 2 > frame.width &&
      area.bounds.height * 2 > frame.height;
  }

  override async reveal(): Promise<void> {
    await super.reveal();
    const pager = this.owner.native.parent;
    const edges = pager?.className === "SysPager" && await this.edges("body");
    if (!pager || !edges) return;
    // In the middle, clear of the pager's own arrows.
    const view = logicalClientRect(pager.id);
    const position = pager.style & commctrl.PGS_HORZ
      ? edges.left + edges.right - view.right
      : edges.top + edges.bottom - view.bottom;
    await pager.send(commctrl.PGM_SETPOS, 0, Math.max(position >> 1, 0));
  }

  /**
   * What a rebar's chevron opens is up to each program. So for a button behind
   * one, the toolbar is sent a click, and notifies the program as usual.
   */
  async invoke(): Promise<boolean> {
    const { native } = this.owner;
    if (!/rebar/i.test(native.parent?.className ?? "")) return false;
    await this.reveal();
    const edges = !await this.#isWithinReach() && await this.edges("body");
    if (!edges) return false;
    const point = { x: edges.left + 2, y: edges.top + edges.bottom >> 1 };
    const [hit] = await sendStructs(native, commctrl.TB_HITTEST, POINT, [[
      0,
      point,
    ]]);
    if (hit!.result !== this.index) {
      throw new Impossible(
        "it is behind a chevron, and its toolbar takes no click for it",
      );
    }
    const at = {
      kind: "send",
      window: this.window,
      lParam: packPoint(point),
    } as const;
    await native.channel.command(
      { ...at, message: winuser.WM_LBUTTONDOWN, wParam: winuser.MK_LBUTTON },
      { ...at, message: winuser.WM_LBUTTONUP, wParam: 0 },
    );
    return true;
  }
}
