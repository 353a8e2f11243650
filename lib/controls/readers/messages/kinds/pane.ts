import type { Point } from "../../../../desktop/input/backend.ts";
import { contains } from "../../../../desktop/rectangles.ts";
import {
  foreground,
  isTooltip,
  ownerOf,
  styleOf,
  titleOf,
} from "../../../../desktop/win32/facts.ts";
import { WS_DISABLED } from "../../../../win32/user32.ts";
import * as winuser from "../../../../win32/user32_controls.ts";
import type { Control, State } from "../../../model/control.ts";
import { nameOf } from "../../../model/names.ts";
import type { Role, Search } from "../../../model/roles.ts";
import { clientBounds } from "../areas.ts";
import { WindowControl } from "../window_control.ts";
import { menuBarOf } from "./menu.ts";

/** A window of no known kind, with the windowless controls that it reports, if any. */
export class Pane extends WindowControl {
  readonly role: Role = "pane";
  content: Control | undefined;

  // It is not sent WM_GETTEXT, since it may be a password field or hold a whole document.
  override text(): Promise<string> {
    return Promise.resolve(titleOf(this.window));
  }

  override async name(): Promise<string> {
    return nameOf(await this.text()) || await this.content?.name() || "";
  }

  async controlAt(point: Point): Promise<Control | undefined> {
    const hit = await this.content?.controlAt?.(point);
    return hit && hit.key !== this.content!.key ? hit : this;
  }

  protected override async items(search: Search): Promise<readonly Control[]> {
    return await this.content?.children(search) ?? [];
  }
}

export class TopLevelWindow extends Pane {
  override readonly role: Role = isTooltip(this.window)
    ? "tooltip"
    : this.#isDialog()
    ? "dialog"
    : "window";

  override text(): Promise<string> {
    return this.role === "tooltip" && this.content
      ? this.content.text()
      : super.text();
  }

  #isDialog(): boolean {
    const { id, className } = this.native;
    if (className === "#32770") return true;
    if (this.native.extendedStyle & winuser.WS_EX_DLGMODALFRAME) return true;
    const owner = ownerOf(id);
    return owner !== 0 && (styleOf(owner) & WS_DISABLED) !== 0;
  }

  override async state(): Promise<State> {
    const { enabled } = await super.state();
    return { enabled, focused: foreground() === this.window };
  }

  override async controlAt(point: Point): Promise<Control | undefined> {
    const [bar] = menuBarOf(this.native, {});
    const isOnFrame = !contains(clientBounds(this.window), point);
    const item = bar && isOnFrame ? await bar.controlAt(point) : bar;
    return item !== bar ? item : await super.controlAt(point);
  }

  /** Whichever control has the focus keeps it. */
  override focus(): Promise<boolean> {
    return Promise.resolve(true);
  }

  protected override async items(search: Search): Promise<Control[]> {
    return [...menuBarOf(this.native, search), ...await super.items(search)];
  }
}
