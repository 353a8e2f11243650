// Real WPF, judged by what the program prints.
import { assertEquals, assertLess, assertRejects } from "@std/assert";
import {
  assertControl,
  step,
  test,
  TimeoutError,
  UnsupportedPlatformError,
} from "../../../../../mod.ts";
import { placeOrder, wpfShop } from "../../../../support/controls/wpf.ts";
import { handleCount } from "../../../../support/meters.ts";

test("a WPF form", { shop: wpfShop("Form") }, async ({ shop }) => {
  const { ui, role, said } = shop;
  await step("keeps no handle for each reading", async () => {
    const read = () => role("button", "Print").isEnabled();
    await read();
    const before = handleCount(shop.app.pid);
    for (let time = 0; time < 40; time++) await read();
    // The runtime opens a few of its own as it warms up.
    assertLess(handleCount(shop.app.pid) - before, 35);
  });
  await step("reads as a user sees it", async () => {
    const lines = (await ui.snapshot()).split("\n").slice(1)
      .filter((line) => !line.includes('"City ')).map((line) => line.slice(2));
    assertEquals(lines, [
      "menu",
      '  menuitem "File"',
      'text "Customer"',
      'textbox "Customer" = "Ada"',
      'text "Who is it for?"',
      'text "Secret"',
      'textbox "Secret" [password]',
      'textbox "Notes"',
      'textbox "Total" = "12.50" [read-only]',
      'checkbox "Rush"',
      'checkbox "Gift" [mixed]',
      'button "Bold"',
      'button "Print"',
      'button "Locked" [disabled]',
      'text "Terms"',
      '  link "Terms"',
      'group "Route"',
      '  radio "Air" [checked]',
      '  radio "Sea"',
      'slider "Boxes" = 4',
      'progressbar "Packed" = 30',
      'combobox "Ship" = "Van"',
      '  option "Van" [selected]',
      '  option "Bike"',
      'combobox "City"',
      'combobox "Clerk"',
      'text "Due"',
      'datepicker "Due"',
      'group "Details"',
      "tablist",
      '  tab "General" [selected]',
      '    button "Erase"',
      '  tab "Other"',
      'tree "Goods"',
      '  treeitem "Fruit"',
      '  treeitem "Tools"',
      'button "Submit"',
      "status",
      '  text "Ready"',
    ]);
    assertEquals(await role("status").text(), "Ready");
  });

  await step("refuses what cannot be done or read", async () => {
    const [ship, due] = [ui.getByLabel("Ship"), ui.getByLabel("Due")];
    await assertRejects(() => ship.fill("Bike"), Error, "use selectOption()");
    await assertRejects(
      () => due.fill("2031-02-30"),
      RangeError,
      "no such date",
    );
    await assertRejects(
      () => role("slider").setValue(11),
      RangeError,
      "0 to 10",
    );
    await assertRejects(
      () => ui.getByLabel("Clerk").value(),
      UnsupportedPlatformError,
      "until its list has been opened",
    );
  });

  await step("is filled in", async () => {
    await placeOrder(shop, 0);
    assertEquals(await ui.getByLabel("Secret").value(), "•••");
    assertEquals(await ui.getByLabel("Due").value(), "2031-05-07");
    assertEquals(await ui.getByLabel("Due").text(), "5/7/2031");
  });

  await step(
    "takes a click through a field's hint, and on a link",
    async () => {
      await ui.getByLabel("Customer").click();
      await assertControl(ui.getByLabel("Customer"), { focused: true });
      await role("link").click();
      await said("terms");
    },
  );

  await step("lists an open combo box's options once", async () => {
    await ui.getByLabel("Ship").expand();
    await assertRejects(
      () => role("link").click({ timeout: 0 }),
      TimeoutError,
      "is open",
    );
    await role("option", "Van").click();
    await assertControl(ui.getByLabel("Ship"), { value: "Van" });
  });

  await step("runs its menus", async () => {
    await ui.chooseMenu(["File", "Export", "CSV"]);
    await said("menu CSV");
    await assertRejects(
      () => ui.chooseMenu(["File", "Export"]),
      Error,
      "opens a submenu",
    );
    await role("button", "Submit").click({ button: "right" });
    await ui.chooseMenu(["Delete"]);
    await said("menu Delete");
  });
});

test("every viewer around a WPF button is scrolled, and no other is clicked", {
  shop: wpfShop("Scrolled"),
}, async ({ shop: { app, role, said } }) => {
  for (const name of ["Save", "Corner"]) await role("button", name).click();
  await assertRejects(
    () => role("button", "Under").click({ timeout: 0 }),
    TimeoutError,
    'over button "Over"',
  );
  await role("button", "Top").click();
  await said("clicked Top");
  assertEquals(app.stdout.match(/(?<=clicked )\w+/g), [
    "Save",
    "Corner",
    "Top",
  ]);
});
