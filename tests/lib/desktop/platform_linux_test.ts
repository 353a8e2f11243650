import { assertRejects, assertThrows } from "@std/assert";
import { UnsupportedPlatformError } from "../../../lib/base/errors.ts";
import { DesktopWindow } from "../../../desktop.ts";

Deno.test("what X11 lacks is refused by name", async () => {
  const window = new DesktopWindow(1);
  const refusal = (
    action,
  ) => [
    UnsupportedPlatformError,
    `Cannot ${action}: winrig does not support that on X11`,
  ];
  await assertRejects(() => window.type("x"), ...refusal("type into a window"));
  await assertRejects(
    () => window.press("x"),
    ...refusal("press keys in a window"),
  );
  await assertRejects(() => window.click(), ...refusal("click a window"));
  await assertRejects(() => window.text(), ...refusal("read a control's text"));
  assertThrows(() => window.children(), ...refusal("list a window's controls"));
});
