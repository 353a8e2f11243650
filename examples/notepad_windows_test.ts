// Types into Wine's Notepad, and handles its save dialog. Windows' own Notepad
// reopens its user's documents, so there this test is skipped.
import { assertEquals } from "@std/assert";
import {
  application,
  assertForeground,
  describeSession,
  desktop,
  setDefaultTimeout,
  tempDir,
  test,
  waitForWindow,
} from "@winrig/winrig";

setDefaultTimeout(30_000);

test(
  {
    name: "Notepad saves what was typed",
    requires: () => describeSession().wine || "it needs Wine's Notepad",
  },
  { desktop, tempDir, notepad: application("notepad.exe") },
  async ({ tempDir, notepad }) => {
    const editor = await notepad.window({ className: "Notepad" });
    await editor.activate();
    await editor.type("100% {literal} + text\nsecond line");

    await editor.press("Ctrl+S");
    const dialog = await waitForWindow({ owner: editor, className: "#32770" });
    await dialog.activate();
    await dialog.type(`${tempDir}\\memo.txt`);
    await dialog.press("Enter");

    await assertForeground({ pid: editor.pid, title: /^memo/ });
    assertEquals(
      await Deno.readTextFile(`${tempDir}\\memo.txt`),
      "100% {literal} + text\r\nsecond line",
    );
  },
);
