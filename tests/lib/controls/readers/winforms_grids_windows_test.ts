import { assertEquals } from "@std/assert";
import { test, TimeoutError } from "../../../../mod.ts";
import { assertFails, brief } from "../../../support/controls/gallery.ts";
import { cellOf, ordersForm } from "../../../support/controls/orders.ts";

const order = ordersForm("OrderForm");

test("a DataGridView gives the user's data, and its cells are edited", {
  order,
}, async ({ order: { role, assertSaid } }) => {
  const lines = role("table");
  assertEquals(await lines.columns(), ["Item", "Note", "Paid", "Via"]);
  assertEquals(await lines.rows(), [
    ["Bolts", "M6; zinc", "False", "Air"],
    ["Nuts", "", "True", "Air"],
    ["Pins", "fixed", "False", "Sea"],
  ]);
  await role("row", "Pins").select();
  await assertSaid("row 2");
  await cellOf(lines, "Nuts", 0).fill("Washers");
  await cellOf(lines, "Washers", 2).uncheck();
  await cellOf(lines, "Washers", 3).selectOption("Sea");
  await cellOf(lines, "Bolts", 1).fill("");
  await assertSaid(
    "cell 1,0 Washers",
    "cell 1,2 False",
    "cell 1,3 Sea",
    "cell 0,1 ",
  );
  // The click changes the box, but leaves that uncommitted.
  await cellOf(lines, "Pins", 2).click();
  await cellOf(lines, "Pins", 2).check();
  await role("row").last().getByRole("cell").first().fill("Rivets");
  await assertSaid("cell 2,2 True", "cell 3,0 Rivets");
});

test(
  "a cell that cannot take a change is left as it was",
  { order },
  async ({ order: { role, assertSaid } }) => {
    const lines = role("table");
    const soon = { timeout: 3000 };
    await assertFails(
      cellOf(lines, "Pins", 1).fill("x", soon),
      TimeoutError,
      "read-only",
    );
    await assertFails(
      cellOf(lines, "Nuts", 1).fill("refused", soon),
      TimeoutError,
      'it holds ""',
    );
    await assertFails(
      cellOf(lines, "Nuts", 2).fill("True"),
      TypeError,
      "use check()",
    );
    await assertFails(
      cellOf(lines, "Nuts", 1).check(),
      TypeError,
      "cannot be checked",
    );
    await assertFails(
      cellOf(lines, "Nuts", 1).selectOption("Sea"),
      TypeError,
      "not a combo box",
    );
    await assertFails(
      cellOf(lines, "Nuts", 3).fill("Sea"),
      Error,
      "use selectOption()",
    );
    await assertFails(
      cellOf(lines, "Nuts", 3).selectOption("Rail", soon),
      TimeoutError,
      "no option",
    );
    await cellOf(lines, "Bolts", 1).fill("done");
    await assertSaid("cell 0,1 done");
  },
);

test("a row or a cell that is scrolled away takes the click", {
  lists: ordersForm("LongLists", "200"),
}, async ({ lists: { ui, assertSaid } }) => {
  await ui.getById("list").getByRole("row", { name: "i150" }).click();
  const grid = ui.getById("grid");
  await cellOf(grid, "a199", 3).click();
  await cellOf(grid, "a77", 0).click();
  await grid.getByRole("row", { name: "a0" }).select();
  await assertSaid("selected i150", "click 199,3", "click 77,0", "click 0,0");
  const rows = await grid.rows();
  assertEquals([rows.length, rows[199]], [200, [
    "a199",
    "b199",
    "c199",
    "d199",
  ]]);
});

test("a PropertyGrid is a table of names and values", {
  properties: ordersForm("Properties"),
}, async ({ properties: { role, assertSaid } }) => {
  const table = role("table");
  assertEquals(await table.rows(), [
    ["Host", "alpha"],
    ["Key", "••••••"],
    ["Secure", "False"],
    ["Size", "3, 4"],
    ["Version", "7"],
  ]);
  await cellOf(table, "Host", 1).fill("beta");
  await cellOf(table, "Secure", 1).selectOption("True");
  await cellOf(table, "Key", 1).fill("open");
  await role("row", "Size").expand();
  await cellOf(table, "Width", 1).fill("9");
  await assertSaid("Host beta", "Secure True", "Key open", "Width 9");
  await assertFails(
    cellOf(table, "Version", 1).fill("8", brief),
    TimeoutError,
    "read-only",
  );
  await role("row", "Network").collapse();
  assertEquals(await role("row", "Host").count(), 0);
});
