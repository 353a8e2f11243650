import { quote } from "../../base/text.ts";
import { GUITHREADINFO, user32 } from "../../win32/user32.ts";
import * as input from "../../win32/user32_input.ts";
import type { Keystroke } from "../backend.ts";
import type { NamedKey } from "../keys.ts";
import { foreground, threadOf, toId } from "./facts.ts";
import { type Press, pressAndRelease } from "./send_input.ts";

const VIRTUAL_KEYS: Record<NamedKey, number> = {
  ctrl: input.VK_CONTROL,
  shift: input.VK_SHIFT,
  alt: input.VK_MENU,
  win: input.VK_LWIN,
  enter: input.VK_RETURN,
  tab: input.VK_TAB,
  escape: input.VK_ESCAPE,
  space: input.VK_SPACE,
  backspace: input.VK_BACK,
  delete: input.VK_DELETE,
  insert: input.VK_INSERT,
  home: input.VK_HOME,
  end: input.VK_END,
  pageup: input.VK_PRIOR,
  pagedown: input.VK_NEXT,
  left: input.VK_LEFT,
  right: input.VK_RIGHT,
  up: input.VK_UP,
  down: input.VK_DOWN,
  contextmenu: input.VK_APPS,
};

/** Without KEYEVENTF_EXTENDEDKEY, most of these would be their numpad duplicates. */
function isExtended(key: number): boolean {
  return (key >= input.VK_PRIOR && key <= input.VK_DOWN) ||
    [input.VK_INSERT, input.VK_DELETE, input.VK_LWIN, input.VK_APPS].includes(
      key,
    );
}

function keyboardPress(wVk: number, wScan: number, flags: number): Press {
  const event = (dwFlags: number): Press["down"] => ({
    type: input.INPUT_KEYBOARD,
    event: { ki: { wVk, wScan, dwFlags } },
  });
  return { down: event(flags), up: event(flags | input.KEYEVENTF_KEYUP) };
}

/** The keyboard layout of the window in front, which need not be ours. */
function frontLayout(): bigint {
  return user32.GetKeyboardLayout(threadOf(foreground()));
}

/** Virtual keys to hold together. Browsers and games read the scan codes. */
export function pressesOf(keys: Iterable<number>): Press[] {
  const layout = frontLayout();
  return Array.from(keys, (key) =>
    keyboardPress(
      key,
      user32.MapVirtualKeyExW(key, input.MAPVK_VK_TO_VSC, layout),
      isExtended(key) ? input.KEYEVENTF_EXTENDEDKEY : 0,
    ));
}

/** A character such as `+` can take Shift or AltGr as well as its own key. */
function virtualKeysOf(name: string): number[] {
  if (Object.hasOwn(VIRTUAL_KEYS, name)) {
    return [VIRTUAL_KEYS[name as NamedKey]];
  }
  if (name.length > 1) return [input.VK_F1 + Number(name.slice(1)) - 1];
  // These have the same virtual key in every layout, also one without them.
  if (/[a-z0-9]/.test(name)) return [name.toUpperCase().charCodeAt(0)];
  const found = user32.VkKeyScanExW(name.charCodeAt(0), frontLayout());
  if (found === -1) {
    throw new RangeError(
      `Cannot press ${
        quote(name)
      }: the keyboard layout has no such key. Use type() for text`,
    );
  }
  const modifiers = [input.VK_SHIFT, input.VK_CONTROL, input.VK_MENU]
    .filter((_, bit) => found & (0x100 << bit));
  return [...modifiers, found & 0xff];
}

export function sendKeys(keystrokes: readonly Keystroke[]): void {
  pressAndRelease(keystrokes.flatMap((keystroke) => {
    if ("chord" in keystroke) {
      return [pressesOf(new Set(keystroke.chord.flatMap(virtualKeysOf)))];
    }
    // A character beyond 16 bits goes as its two surrogates.
    return keystroke.character.split("").map((unit) => [
      keyboardPress(0, unit.charCodeAt(0), input.KEYEVENTF_UNICODE),
    ]);
  }));
}

export function focused(): number {
  const info = GUITHREADINFO.create({ cbSize: GUITHREADINFO.size });
  return user32.GetGUIThreadInfo(0, info.bytes) ? toId(info.hwndFocus) : 0;
}
