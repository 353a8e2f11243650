import { assert, assertEquals, assertRejects } from "@std/assert";
import { assertControl, test } from "../../../../../mod.ts";
import { windowless } from "../../../../support/controls/windowless.ts";

const form = windowless("msaa", "form");
const lists = windowless("msaa", "lists");

test("a form is filled in, and read back", { form }, async ({ form }) => {
  const { role, outline } = form;
  await role("textbox", "Name").fill("Zoë");
  await role("checkbox").check();
  await role("radio", "Large").check();
  await role("slider").setValue(23);
  assertEquals(await outline(), [
    'button "Save"',
    'button "Delete" [disabled]',
    'checkbox "Größe 世界" [checked]',
    'text "Name"',
    'textbox "Name" = "Zoë"',
    'textbox "Password" [password]',
    'group "Size"',
    '  radio "Small"',
    '  radio "Large" [checked]',
    'slider "Volume" = 23 [focused]',
  ]);
});

test("a password is typed into its own field, and never shown", {
  form,
}, async ({ form: { role } }) => {
  await role("textbox", "Name").click();
  // This field refuses a request for the focus.
  const password = role("textbox", "Password");
  await password.fill("abc");
  assertEquals(await password.value(), "•••");
  assertEquals(await role("textbox", "Name").value(), "Untitled");
  const { message } = await assertRejects(
    () => assertControl(password, { value: "" }, { timeout: 0 }),
    Error,
  );
  assert(!message.includes("abc"), message);
});

test("items are selected and expanded", { lists }, async ({ lists }) => {
  const { role, ask } = lists;
  await role("tab", "Advanced").select();
  await role("combobox", "Colour").selectOption("Green");
  await role("listbox", "Tracks").selectOption("Track 9");
  assertEquals(await ask("log"), "[Advanced][Colour][Green][Track 9]");
  assertEquals(await role("treeitem").count(), 1);
  await role("treeitem", "C:").expand();
  await role("treeitem", "R&D").select();
  assertEquals(await role("tree").value(), "R&D");
});

test("an object that lists itself as a child is read once", {
  form,
}, async ({ form: { role, ask } }) => {
  await ask("loop");
  assertEquals(await role("checkbox").count(), 1);
});

test("the system's own objects add nothing to the windows", {
  standard: windowless("standard", "windows"),
}, async ({ standard: { role } }) => {
  assertEquals(await role("textbox").count(), 1);
  assertEquals(await role("pane").count(), 2);
});

test("a page with Chromium's habits is woken, and its clicks are kept apart", {
  page: windowless("chromium", "asleep"),
}, async ({ page: { role, ask } }) => {
  assertEquals(await role("checkbox").count(), 1);
  await role("button", "Save").click();
  await role("button", "Save").click();
  assertEquals(await ask("log"), "[Save...][Save...]");
});
