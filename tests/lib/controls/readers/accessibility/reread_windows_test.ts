import { assertEquals } from "@std/assert";
import { countdown } from "../../../../../lib/base/wait.ts";
import { readAccessible } from "../../../../../lib/controls/readers/accessibility/read.ts";
import { test } from "../../../../../mod.ts";
import { APIS, windowless } from "../../../../support/controls/windowless.ts";

// No locator can be stopped between its read and its read-back.
for (const api of APIS) {
  test(`${api}: a control is read again after another has taken its place`, {
    app: windowless(api, "form"),
  }, async ({ app: { window, ask } }) => {
    const read = await readAccessible([window.id], countdown({}));
    const controls = await read.get(window.id).control.children({});
    const password = controls.findLast(({ role }) => role === "textbox");
    await ask("insert");
    const again = await password.reread();
    assertEquals([await again.name(), again.key], ["Password", password.key]);
    assertEquals((await again.state()).password, true);
  });
}
