import { assertEquals, assertRejects } from "@std/assert";
import {
  test,
  TimeoutError,
  UnsupportedPlatformError,
} from "../../../../../mod.ts";
import { windowless } from "../../../../support/controls/windowless.ts";
import { inWine, skipUnless } from "../../../../support/requirements.ts";

const form = windowless("uia", "form");

test("an automation id finds a control", { form }, async ({ form }) => {
  await form.ui.getById("save").click();
  assertEquals(await form.ask("log"), "[Save...]");
});

test("a slow program is not taken for a hung one", {
  app: windowless("uia", "windows"),
}, async ({ app: { role, ask } }) => {
  await ask("slow 200");
  assertEquals(await role("button").count(), 2);
  await assertRejects(
    () => role("button", "Isle").click({ timeout: 0 }),
    TimeoutError,
    'button "Island"',
  );
});

test({
  name:
    "what Wine cannot read of a 32-bit program is an error, and nothing is changed",
  ...skipUnless(inWine),
}, {
  form: windowless("uia", "form", { bits: 32 }),
}, async ({ form: { role, ask } }) => {
  await assertRejects(
    () => role("checkbox").check(),
    UnsupportedPlatformError,
    "does not report whether it is checked",
  );
  await assertRejects(
    () => role("textbox", "Name").fill("text"),
    UnsupportedPlatformError,
    "UI Automation cannot read values",
  );
  await role("button", "Save").click();
  assertEquals(await ask("log"), "[Save...]");
});

test({
  name: "Wine's own provider, which has no runtime ids, is read too",
  ...skipUnless(inWine),
}, {
  bridge: windowless("bridge", "form"),
}, async ({ bridge: { role, ask } }) => {
  await role("group", "Size").getByRole("radio", { name: "Large" }).click();
  assertEquals(await ask("log"), "[Large]");
});

test({
  name: "under Wine, a program with both providers is read through MSAA",
  ...skipUnless(inWine),
}, {
  both: windowless("both", "form"),
}, async ({ both: { role } }) => {
  assertEquals(await role("textbox", "Name").value(), "Untitled");
});
