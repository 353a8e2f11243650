import { assertEquals, assertThrows } from "@std/assert";
import { readMenu } from "../../../../../lib/controls/readers/messages/menu_entries.ts";
import { defineLibrary, toWide } from "../../../../../lib/ffi/mod.ts";
import {
  MFS_CHECKED,
  MFT_SEPARATOR,
} from "../../../../../lib/win32/user32_controls.ts";

const user32 = defineLibrary("user32.dll", {
  CreatePopupMenu: { parameters: [], result: "usize", fails: "zero" },
  AppendMenuW: {
    parameters: ["usize", "u32", "usize", "buffer"],
    result: "i32",
    fails: "zero",
  },
  DestroyMenu: { parameters: ["usize"], result: "i32", fails: "zero" },
});
const MF_POPUP = 0x10;

// Wine allows these calls only on a menu of this process.
Deno.test("the documented calls read a menu whole", () => {
  const long = "語".repeat(3000);
  const menu = user32.CreatePopupMenu();
  user32.AppendMenuW(menu, MFS_CHECKED, 1n, toWide("&Wrap\tF2"));
  user32.AppendMenuW(menu, MFT_SEPARATOR, 0n, null);
  user32.AppendMenuW(menu, MF_POPUP, user32.CreatePopupMenu(), toWide(long));
  const entries = readMenu(0, Number(menu));
  user32.DestroyMenu(menu);
  assertEquals(
    entries.map((
      { text, type, state, hasSubmenu },
    ) => [text, type & MFT_SEPARATOR, state & MFS_CHECKED, hasSubmenu]),
    [["&Wrap\tF2", 0, MFS_CHECKED, false], ["", MFT_SEPARATOR, 0, false], [
      long,
      0,
      0,
      true,
    ]],
  );
  assertThrows(() => readMenu(0, Number(menu)), Error, "it has gone");
});
