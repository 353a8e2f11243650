// What tests need of the machine: for a fixture's `requires`, or for `skipUnless`.
import { isWindows } from "../../lib/base/platform.ts";
import { defineLibrary, fromWide } from "../../lib/ffi/mod.ts";
import { isWine } from "../../lib/process/win32/wine.ts";
import { has32BitPrograms, hasInstallers, hasPrograms } from "./programs.ts";

/** For a test of Wine's own programs or habits, or one that changes what on Windows is somebody's own. */
export const inWine = () =>
  (isWindows && isWine()) || "it runs only under Wine";

export const cPrograms = (bits = 64) =>
  (bits === 64 ? hasPrograms : has32BitPrograms) || "there is no C compiler";

export const installers = () => hasInstallers || "there is no makensis";

const user32 = defineLibrary("user32.dll", {
  GetKeyboardLayoutNameW: { parameters: ["buffer"], result: "i32" },
  GetKeyState: { parameters: ["i32"], result: "i16" },
});
const VK_CAPITAL = 0x14;

/** For a test that names the keys behind characters. */
export function usKeyboard() {
  const layout = new Uint16Array(9);
  user32.GetKeyboardLayoutNameW(layout);
  return fromWide(layout) === "00000409" &&
      !(user32.GetKeyState(VK_CAPITAL) & 1) ||
    "it needs the US keyboard layout, with Caps Lock off";
}

/** Options for `Deno.test` or `test`. */
export const skipUnless = (...requirements) => ({
  ignore: requirements.some((isMet) => isMet() !== true),
});
