import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import {
  assertControl,
  UnsupportedPlatformError,
  within,
} from "../../../controls.ts";

const ui = within({ title: "Anything" });
const button = ui.getByRole("button");

Deno.test("a mistake in a locator is named where it is made", () => {
  const mistakes = [
    [() => within("Setup"), "an application, a window or a window query"],
    [() => within(Promise.resolve()), "an application, a window"],
    [() => within({ titel: "x" }), '"title"'],
    [() => ui.getByRole("Button"), "one of button, checkbox"],
    [() => ui.getByRole("button", "OK"), "an object with any of name"],
    [() => ui.getByRole("button", { nam: "OK" }), 'Did you mean "name"'],
    [() => ui.getByText(), "a string or a RegExp"],
    [() => ui.getByLabel(1), "a string or a RegExp"],
    [() => ui.getById(""), "not empty"],
    [() => ui.filter({}), "hasText"],
    [() => ui.nth("1"), "a whole number"],
  ];
  for (const [mistake, cause] of mistakes) {
    assertThrows(mistake, TypeError, cause);
  }
});

Deno.test("a mistake in an action or an assertion is named before anything is read", async () => {
  const mistakes = [
    [() => button.click({ buton: "right" }), 'Did you mean "button"'],
    [() => button.check(100), "an object with any of timeout"],
    [() => button.fill(5), "must be a string"],
    [() => button.setValue("5"), "a finite number"],
    [() => ui.chooseMenu("File"), '["File", "Save As"]'],
    [() => ui.chooseMenu([]), '["File", "Save As"]'],
    [() => assertControl({}, { visible: true }), "one that within() made"],
    [() => assertControl(button, {}), "Cannot assert nothing"],
    [() => assertControl(button, { text: undefined }), "a string or a RegExp"],
    [() => assertControl(button, { visibel: true }), 'Did you mean "visible"'],
    [() => assertControl(button, { rows: ["a"] }), "a list of rows"],
    [
      () => assertControl(button, { visible: false, text: "a" }),
      "of 0 controls",
    ],
    [() => assertControl(button, { count: 2, enabled: true }), "of 2 controls"],
  ];
  for (const [mistake, cause] of mistakes) {
    await assertRejects(mistake, TypeError, cause);
  }
});

Deno.test("a locator says what it looks for", () => {
  const cell = ui.getByRole("table", { name: /files/ }).getByRole("row").filter(
    { hasText: "a\x1b" },
  ).last().getById(3);
  assertEquals(
    `${cell}`,
    'the control with id "3" in row that has the text "a\\u001b" (last) in table /files/',
  );
});

Deno.test({
  name: "X11 has no controls",
  ignore: Deno.build.os === "windows",
  async fn() {
    await assertRejects(
      () => button.click(),
      UnsupportedPlatformError,
      "winrig wine",
    );
    await assertRejects(
      () => assertControl(button, { visible: false }),
      UnsupportedPlatformError,
    );
  },
});
