// The buttons that WinForms draws itself, unless their FlatStyle is System.
import type { State } from "../../../model/control.ts";
import type { Role } from "../../../model/roles.ts";
import { stateFrom } from "../../accessibility/msaa.ts";
import { CaptionedControl } from "../../messages/window_control.ts";
import { Accessible } from "../accessible.ts";

export class CheckBox extends CaptionedControl {
  readonly role: Role = "checkbox";

  override async state(): Promise<State> {
    const bits = await new Accessible(this.native).state();
    const { checked } = stateFrom("checkbox", bits);
    return { ...await super.state(), checked };
  }
}

export class RadioButton extends CheckBox {
  override readonly role: Role = "radio";
}

export class GroupBox extends CaptionedControl {
  readonly role = "group";
}
