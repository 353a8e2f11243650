import { assertEquals } from "@std/assert";
import {
  application,
  assertForeground,
  assertRunning,
  desktop,
  fixture,
  runningObject,
  singleInstance,
  test,
} from "@winrig/winrig";

const editor = fixture({
  name: "editor",
  needs: { desktop, notepad: application("notepad.exe") },
  setup: ({ notepad }) => notepad.window({ className: "Notepad" }),
});

test("the editor comes to the front", {
  editor,
  instance: singleInstance("MyApp"),
  ide: runningObject("!VisualStudio.DTE.17.0:42", { Version: "17.0" }),
}, async ({ editor, instance }) => {
  await editor.activate();
  await assertForeground(editor);
  await assertRunning(/^!VisualStudio\.DTE/);
  assertEquals(instance.isFirst, true);
});
