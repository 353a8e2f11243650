// Types into Notepad, and handles its save dialog.
// It is written for the classic Notepad, as on Windows Server and in Wine.
import { assertEquals } from "@std/assert";
import {
  application,
  assertForeground,
  desktop,
  fixture,
  test,
  waitForWindow,
} from "@winrig/winrig";

const folder = fixture({
  name: "folder",
  async setup(_needs, { defer }): Promise<string> {
    const path = await Deno.makeTempDir();
    defer(() => Deno.remove(path, { recursive: true }));
    return path;
  },
});

const notepad = application("notepad.exe");
const longWait = { timeout: 30_000 };

test(
  "Notepad saves what was typed",
  { desktop, folder, notepad },
  async ({ folder, notepad }) => {
    const editor = await notepad.window({ className: "Notepad" }, longWait);
    await editor.activate();
    await editor.type("100% {literal} + text\nsecond line");

    await editor.press("Ctrl+S");
    const dialog = await waitForWindow(
      { owner: editor, title: "Save As" },
      longWait,
    );
    await dialog.activate();
    await dialog.type(`${folder}\\note.txt`);
    await dialog.press("Enter");

    await assertForeground({ pid: editor.pid, title: /^note/ }, longWait);
    assertEquals(
      await Deno.readTextFile(`${folder}\\note.txt`),
      "100% {literal} + text\r\nsecond line",
    );
  },
);
