// Carets, hover effects and animations of real toolkits. The benchmark has the long trial.
import { assertEquals, assertMatch } from "@std/assert";
import { readBaseline } from "../../../lib/visual/baseline.ts";
import { application, desktop, test, waitFor, within } from "../../../mod.ts";
import { assertScreenshot } from "../../../visual.ts";
import { dotnetProgram } from "../../support/dotnet.ts";
import { inWine } from "../../support/requirements.ts";
import { baselines, failureOf, updating } from "../../support/visual.ts";

const WORDPAD = "C:\\Program Files\\Windows NT\\Accessories\\wordpad.exe";

/** Resolves once the screen shows `subject` otherwise than at the call. */
async function changeOf(subject) {
  const before = (await subject.screenshot()).toBase64();
  await waitFor(async () => (await subject.screenshot()).toBase64() !== before);
}

/** The caret is after the text in the baseline, and then before it, in both phases of its blink. */
async function assertCaretIsLeftOut(window, mask = []) {
  await window.type("Hill");
  await window.hover();
  await updating(() => assertScreenshot(window, "typed", { mask }));
  await window.press("Home");
  await assertScreenshot(window, "typed", { mask });
  for (let phase = 0; phase < 2; phase++) {
    await changeOf(window);
    await assertScreenshot(window, "typed", { mask, timeout: 0 });
  }
  await window.type(".");
  assertMatch(
    (await failureOf(window, "typed", { mask })).message,
    /pixels differ/,
  );
  await window.press("Backspace");
}

test({ name: "WordPad's caret is left out", requires: inWine }, {
  desktop,
  app: application(WORDPAD, { closeTimeout: 0 }),
  baselines,
}, async ({ app }) => {
  const window = await app.window({ title: /WordPad/i });
  await window.activate();
  // The status bar gives the caret's column.
  await assertCaretIsLeftOut(window, [within(window).getByRole("status")]);
});

for (const toolkit of ["WinForms", "WPF"]) {
  test(`${toolkit}: the caret, a hover and a masked counter are left out`, {
    app: dotnetProgram("Looks", toolkit),
    baselines,
  }, async ({ app, baselines }) => {
    const window = await app.window({ title: "Looks" });
    const ui = within(window);
    await ui.getByRole("textbox").click();
    await assertCaretIsLeftOut(window);

    const button = ui.getByRole("button", { name: "Hot" });
    const cold = (await button.screenshot()).toBase64();
    await updating(() => assertScreenshot(button, "cold"));
    await button.hover();
    await waitFor(async () => (await button.screenshot()).toBase64() !== cold);
    await updating(() => assertScreenshot(button, "hovered"));
    const [hovered, expected] = ["hovered", "cold"].map((name) =>
      readBaseline(baselines.pathOf(name))
    );
    assertEquals(hovered, expected);

    await window.press("Shift+End");
    await window.type("run");
    await waitFor(async () => await ui.getByText("Count 0").count() === 0);
    const mask = [ui.getByText(/^Count/), ui.getById("absent")];
    await updating(() => assertScreenshot(window, "masked", { mask }));
    await assertScreenshot(window, "masked", { mask });
    assertMatch((await failureOf(window, "masked")).message, /pixels differ/);
  });
}
