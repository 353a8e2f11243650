import * as commctrl from "../../../../win32/commctrl.ts";
import * as winuser from "../../../../win32/user32_controls.ts";
import type { Area, Part, State } from "../../../model/control.ts";
import { Impossible } from "../../../model/errors.ts";
import type { Role } from "../../../model/roles.ts";
import { itemArea, logicalClientRect } from "../areas.ts";
import { arrowOf, isDroppedDown } from "../drop_down.ts";
import { sendStructs } from "../remote_structs.ts";
import { CaptionedControl } from "../window_control.ts";

const ROLES_BY_TYPE: Record<number, Role> = {
  [winuser.BS_CHECKBOX]: "checkbox",
  [winuser.BS_AUTOCHECKBOX]: "checkbox",
  [winuser.BS_3STATE]: "checkbox",
  [winuser.BS_AUTO3STATE]: "checkbox",
  [winuser.BS_RADIOBUTTON]: "radio",
  [winuser.BS_AUTORADIOBUTTON]: "radio",
  [winuser.BS_GROUPBOX]: "group",
};

/** Push buttons, check boxes, radio buttons and group boxes share one class. */
export class Button extends CaptionedControl {
  readonly role: Role =
    ROLES_BY_TYPE[this.native.style & winuser.BS_TYPEMASK] ?? "button";

  override async state(): Promise<State> {
    const state = await super.state();
    if (this.#isSplit) {
      return {
        ...state,
        expanded: isDroppedDown(this.window, await this.frame()),
      };
    }
    const isDrawn =
      (this.native.style & winuser.BS_TYPEMASK) === winuser.BS_OWNERDRAW;
    if (isDrawn) {
      return { ...state, hasUnreadableText: await this.name() === "" };
    }
    if (this.role !== "checkbox" && this.role !== "radio") return state;
    const check = await this.native.send(winuser.BM_GETCHECK);
    return {
      ...state,
      checked: check === winuser.BST_INDETERMINATE
        ? "mixed"
        : check === winuser.BST_CHECKED,
    };
  }

  get #isSplit(): boolean {
    const type = this.native.style & winuser.BS_TYPEMASK;
    return type === commctrl.BS_SPLITBUTTON ||
      type === commctrl.BS_DEFSPLITBUTTON;
  }

  override async area(part: Part): Promise<Area | undefined> {
    if (part !== "expander" || !this.#isSplit) return await super.area(part);
    const [info] = await sendStructs(
      this.native,
      commctrl.BCM_GETSPLITINFO,
      commctrl.BUTTON_SPLITINFO,
      [
        [0, { mask: commctrl.BCSIF_STYLE }],
      ],
    );
    // Before version 6 it is a plain button, and a click would press it.
    if (!info!.result) throw new Impossible("it shows no arrow");
    const side = info!.struct.uSplitStyle & commctrl.BCSS_ALIGNLEFT
      ? "left"
      : "right";
    return itemArea(this.native, arrowOf(logicalClientRect(this.window), side));
  }

  protected override async requestFocus(): Promise<void> {
    const { root } = this.native;
    if (root.className !== "#32770") return await super.requestFocus();
    // This also makes it the default button, so that Enter presses no other.
    await root.command(winuser.WM_NEXTDLGCTL, this.window, 1);
  }
}
