// WPF's lists make elements only for the items in view.
import { assert, assertEquals } from "@std/assert";
import { step, test } from "../../../../../mod.ts";
import { wpfShop } from "../../../../support/controls/wpf.ts";

const orders = (count, cellsOf) =>
  Array.from(
    { length: count },
    (_, i) =>
      cellsOf(`C${i}`, i === 1 ? "" : `n${i}`, i % 2 ? "True" : "False"),
  );

test("a DataGrid", { shop: wpfShop("Grid", 100) }, async ({ shop }) => {
  const { role, said } = shop;
  const cell = (row, at) => role("row", row).getByRole("cell").nth(at);
  await step("gives all its rows, in the columns that show", async () => {
    assertEquals(await role("table").columns(), [
      "Customer",
      "Note",
      "Paid",
      "Via",
    ]);
    assertEquals(
      await role("table").rows(),
      orders(100, (...cells) => [...cells, "Van"]),
    );
  });

  await step("has a row far down selected and edited", async () => {
    assertEquals(await cell("C91", 2).isChecked(), true);
    await role("row", "C90").select();
    await said("orders C90");
    await cell("C90", 1).fill("by noon");
    await cell("C90", 2).check();
    await cell("C90", 3).selectOption("Bike");
    await role("button", "Report").click();
    assertEquals(await said(/^row /), "row C90|by noon|True|Bike");
  });
});

test("WPF's other lists", { shop: wpfShop("Lists", 24) }, async ({ shop }) => {
  const { ui, role, said } = shop;
  await step("A list box", async () => {
    await ui.getById("plain").selectOption("Item 190");
    await said("plain Item 190");
  });

  await step("Items that a template draws", async () => {
    const list = ui.getById("templated");
    await list.selectOption("C20");
    await said("templated C20");
    assert(!shop.app.stdout.includes("Remove"), "its button took the click");
    await list.getByRole("option", { name: "C9" }).getByRole("button").click();
    await said("clicked Remove C9");
  });

  await step("A ListView", async () => {
    const view = ui.getById("view");
    assertEquals(await view.columns(), ["Customer", "Note"]);
    assertEquals(await view.rows(), orders(24, (name, note) => [name, note]));
    await view.getByRole("row", { name: "C21" }).select();
    await said("view C21");
  });

  await step("Columns that a template draws", async () => {
    const grid = ui.getById("custom");
    assertEquals(await grid.rows(), orders(24, (name) => [name, ""]));
    // Each of these rows has had other elements before.
    for (const name of ["C22", "C5", "C13"]) {
      await grid.getByRole("row", { name }).getByRole("button").click();
      await said(`clicked Open ${name}`);
    }
    assertEquals(shop.app.stdout.match(/(?<=Open )C\d+/g), [
      "C22",
      "C5",
      "C13",
    ]);
  });

  await step("Columns that are virtualized too", async () => {
    const grid = ui.getById("wide");
    assertEquals(await grid.columns(), [
      "Customer",
      "Note",
      "Paid",
      "Via",
    ]);
    assertEquals(
      await grid.rows(),
      orders(24, (...cells) => [...cells, "Van"]),
    );
    await grid.getByRole("row", { name: "C19" }).getByText("Van").click();
    await said("wide C19");
  });

  await step("A tree", async () => {
    await role("treeitem", "C22").expand();
    await role("treeitem", "C0").select();
    await role("treeitem", "Bolt").select();
    await said("tree Bolt");
    assertEquals(await role("treeitem").count(), 25);
  });
});
