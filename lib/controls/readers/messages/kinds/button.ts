import * as winuser from "../../../../win32/user32_controls.ts";
import type { State } from "../../../model/control.ts";
import type { Role } from "../../../model/roles.ts";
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
    if (this.role !== "checkbox" && this.role !== "radio") return state;
    const check = await this.native.send(winuser.BM_GETCHECK);
    return {
      ...state,
      checked: check === winuser.BST_INDETERMINATE
        ? "mixed"
        : check === winuser.BST_CHECKED,
    };
  }

  protected override async requestFocus(): Promise<void> {
    const { root } = this.native;
    if (root.className !== "#32770") return await super.requestFocus();
    // This also makes it the default button, so that Enter presses no other.
    await root.command(winuser.WM_NEXTDLGCTL, this.window, 1);
  }
}
