import { assertEquals } from "@std/assert";
import {
  nameOf,
  withoutMnemonic,
} from "../../../../lib/controls/model/names.ts";

Deno.test("a name is what the user sees", () => {
  const names = {
    "&Next >": "Next >",
    "Save &As...\tCtrl+Shift+S": "Save As",
    "  File &name : ": "File name",
    "R&&D…": "R&D",
    "&&&Mixed": "&Mixed",
    "名前(&N)：": "名前(N)",
    "...": "...",
    "12:30": "12:30",
  };
  for (const [caption, name] of Object.entries(names)) {
    assertEquals(nameOf(withoutMnemonic(caption)), name);
  }
});
