import { assertEquals, assertStringIncludes } from "@std/assert";
import { assertControl, test, TimeoutError } from "../../../../mod.ts";
import { assertFails, brief } from "../../../support/controls/gallery.ts";
import { enterOrder, ordersForm } from "../../../support/controls/orders.ts";

const ORDER_FORM = `window "OrderForm" [focused]
  tablist [focused]
    tab "General" [selected] [focused]
    tab "Notes"
    pane "General"
      pane
        text "Customer"
        textbox "Customer"
        text "Phone"
        textbox "Phone" = "111-2222"
        text "Quantity"
        spinbutton "Quantity" = 3
        text "Due"
        datepicker "Due" = "2030-01-02"
        text "Carrier"
        combobox "Carrier"
          option "Post"
          option "Courier"
        text "Extras"
        listbox "Extras"
          option "Wrap"
          option "Card"
      group "Shipping"
        radio "Air" [checked]
        radio "Sea"
        checkbox "Rush"
      text "Discounts"
      textbox "Coupon"
      text "Read the terms, or the prices"
        link "terms"
        link "prices"
      text "Draft"
  table "Lines"
    row "Bolts"
      cell "Bolts"
      cell "M6; zinc"
      cell "False"
      cell "Air"
    row "Nuts"
      cell "Nuts"
      cell
      cell "True" [checked]
      cell "Air"
    row "Pins"
      cell "Pins"
      cell "fixed"
      cell "False"
      cell "Sea"
    row
      cell
      cell
      cell
      cell
  button "Save"
  toolbar
    button "Refresh"
    checkbox "Bold"
    text "Find"
    button "More"
    button "Send"
    combobox "Zoom"
      option "50%"
      option "100%"
    textbox "Find"
  menu
    menuitem "File"
    menuitem "Recent"
  status
    text "3 lines"
    text "Online"
    progressbar = 40`;

const order = ordersForm("OrderForm");

test("each control of a WinForms form appears once, with its role and name", {
  order,
}, async ({ order: { ui } }) => {
  assertEquals(await ui.snapshot(), ORDER_FORM);
  for (
    const id of [
      "txtCustomer",
      "numQuantity",
      "optSea",
      "grdLines",
      "OrderForm",
    ]
  ) {
    assertEquals(await ui.getById(id).count(), 1, id);
  }
  // WinForms names this box after the last label of the page before.
  await ui.getByRole("tab", { name: "Notes" }).select();
  assertEquals(
    await ui.getByRole("pane", { name: "Notes" }).snapshot(),
    'pane "Notes"\n  textbox',
  );
});

test(
  "an order is filled in, and the program holds all of it",
  { order },
  async ({ order: { ui, app } }) => {
    for (const round of [0, 1]) {
      await app.waitForLine(
        await enterOrder(ui, round),
      );
    }
    await assertControl(ui.getByRole("status"), {
      text: "Saved for Ada 1\tOnline",
    });
  },
);

test(
  "a field that refuses a value keeps the one that it had",
  { order },
  async ({ order: { ui, role, lastSaid } }) => {
    const [phone, quantity] = [
      ui.getByLabel("Phone"),
      ui.getByLabel("Quantity"),
    ];
    for (const text of ["not a number", "12x4567", "123456789"]) {
      await assertFails(
        phone.fill(text),
        Error,
        'does not fit its mask, "___-____"',
      );
    }
    await assertFails(quantity.setValue(51), RangeError, "turns 51 into 50");
    await assertFails(
      quantity.setValue(2.5),
      RangeError,
      "range or its precision",
    );
    await assertFails(
      quantity.fill("many", brief),
      TimeoutError,
      'it holds "3"',
    );
    const saved = async () => {
      await role("button", "Save").click();
      return lastSaid();
    };
    assertStringIncludes(await saved(), "|111-2222|3|");
    await phone.fill("5551234");
    await quantity.fill("12");
    assertStringIncludes(await saved(), "|555-1234|12|");
    await phone.fill("");
    assertStringIncludes(await saved(), "|   -|12|");
  },
);

test(
  "links, and the options of a CheckedListBox, take clicks",
  { order },
  async ({ order: { role, assertSaid } }) => {
    await role("link", "prices").click();
    await role("link", "terms").click();
    await role("option", "Wrap").check();
    await role("option", "Wrap").uncheck();
    await assertSaid(
      "link prices",
      "link terms",
      "Wrap Checked",
      "Wrap Unchecked",
    );
  },
);

test(
  "the strips' commands, boxes and drop-downs work",
  { order },
  async ({ order: { ui, role, assertSaid } }) => {
    await role("button", "Refresh").click();
    await role("checkbox", "Bold").check();
    await ui.getByLabel("Zoom").selectOption("100%");
    await ui.getByLabel("Find").fill("nut");
    await assertSaid("command Refresh", "bold True", "zoom 100%", "find nut");
    await role("button", "More").click();
    await ui.chooseMenu(["Archive"]);
    await role("button", "Send").expand();
    await ui.chooseMenu(["Send later"]);
    await role("button", "Send").click();
    await assertSaid("command Archive", "command Send later", "command Send");
  },
);

test(
  "chooseMenu runs a command, or nothing",
  { order },
  async ({ order: { ui, role, assertSaid } }) => {
    for (const path of [["File"], ["File", "Export"], ["Recent"]]) {
      await assertFails(ui.chooseMenu(path), Error, "opens a submenu");
      await assertControl(role("menu"), { count: 1 });
    }
    await assertFails(
      ui.chooseMenu(["File", "New", "Order"]),
      Error,
      "has no submenu",
    );
    await assertFails(
      ui.chooseMenu(["File", "Print"], brief),
      TimeoutError,
      "is disabled",
    );
    await assertFails(
      ui.chooseMenu(["File", "Secret"], brief),
      TimeoutError,
      "no menu item",
    );
    await ui.chooseMenu(["File", "Export", "CSV"]);
    await ui.chooseMenu(["Recent", "May"]);
    await role("button", "Save").click({ button: "right" });
    await ui.chooseMenu(["Save a copy"]);
    await assertSaid("command CSV", "command May", "command Save a copy");
  },
);

test(
  "a control of the program's own class is read as what it derives from, or by its provider",
  {
    derived: ordersForm("Derived"),
  },
  async ({ derived: { ui, role, assertSaid } }) => {
    await ui.getByLabel("Code").fill("ab12");
    await ui.getByLabel("Plain").fill("x-é");
    await role("button", "Save").click();
    await ui.getById("rating").getByRole("button", { name: "2 stars" }).click();
    await assertSaid("saved AB-12 x-é", "rated 2");
    // A window that measures nothing counts if it has a provider.
    assertEquals(await ui.getById("empty").getByRole("button").count(), 2);
    assertEquals(await role("link", "Help").count(), 1);
    assertEquals(await ui.getByText("Hidden").count(), 0);
    assertEquals(await role("table").columns(), ["Sum"]);
    assertEquals(await role("table").rows(), []);
  },
);

test("a document behind another is brought forward, and closed", {
  documents: ordersForm("Documents"),
}, async ({ documents: { role, assertSaid } }) => {
  for (const name of ["First", "Second"]) {
    await role("pane", name).getByRole("button", { name: "Post" }).click();
  }
  await role("pane", "First").close();
  await assertSaid(
    "post First in First",
    "post Second in Second",
    "closed First",
  );
});
