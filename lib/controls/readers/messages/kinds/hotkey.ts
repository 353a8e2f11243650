import {
  EXTENDED,
  frontLayout,
  scanCodeOf,
} from "../../../../desktop/win32/keyboard_layout.ts";
import { fromWide } from "../../../../ffi/wide.ts";
import * as commctrl from "../../../../win32/commctrl.ts";
import { user32Controls } from "../../../../win32/user32_controls.ts";
import {
  VK_CONTROL,
  VK_MENU,
  VK_SHIFT,
} from "../../../../win32/user32_input.ts";
import { Impossible } from "../../../model/errors.ts";
import { WindowControl } from "../window_control.ts";

// In the order that the control shows them.
const MODIFIER_KEYS = [
  [commctrl.HOTKEYF_CONTROL, VK_CONTROL],
  [commctrl.HOTKEYF_SHIFT, VK_SHIFT],
  [commctrl.HOTKEYF_ALT, VK_MENU],
] as const;

/** As the keyboard layout names it. */
function keyName(key: number): string {
  const name = new Uint16Array(64);
  const lParam = (scanCodeOf(key, frontLayout()) & 0xff | key & EXTENDED) << 16;
  return fromWide(
    name,
    user32Controls.GetKeyNameTextW(lParam, name, name.length),
  );
}

/** A field that shows the chord last pressed in it, such as `Ctrl + K`. */
export class HotkeyField extends WindowControl {
  readonly role = "textbox";
  readonly wordsItsText = true;

  override async text(): Promise<string> {
    const hotkey = await this.native.send(commctrl.HKM_GETHOTKEY);
    const [key, flags] = [hotkey & 0xff, hotkey >> 8];
    if (key === 0) return "";
    return [
      ...MODIFIER_KEYS.filter(([flag]) => flags & flag).map(([, key]) => key),
      flags & commctrl.HOTKEYF_EXT ? key | EXTENDED : key,
    ].map(keyName).join(" + ");
  }

  value(): Promise<string> {
    return this.text();
  }

  replaceText(): Promise<void> {
    return Promise.reject(
      new Impossible("it takes a chord and no text; use press()", TypeError),
    );
  }
}
