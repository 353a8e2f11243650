import { assertEquals } from "@std/assert";
import { assertControl, test } from "../../../../mod.ts";
import { ordersForm } from "../../../support/controls/orders.ts";

const sundry = ordersForm("Sundry");

test(
  "WinForms' headings, trees, scroll bars and tooltips work",
  { sundry },
  async ({ sundry: { ui, role, assertSaid } }) => {
    await role("columnheader", "Column 2").click();
    await role("columnheader", "Size").click();
    await role("tree").choosePath(["Fruit", "Pear"]);
    await role("scrollbar").setValue(11);
    await ui.getById("box").type("ab");
    await assertSaid(
      "sorted 2",
      "heading 1",
      "node Fruit\\Pear",
      "bar 10",
      "bar 11",
      "key a",
      "key b",
    );
    const { width, height } = await ui.getById("grid").bounds();
    assertEquals([width, height], [200, 110]);
    await role("button", "Hint").hover();
    await assertControl(role("tooltip"), { text: "Saves the order" });
  },
);

test(
  "a drag reaches DoDragDrop's target",
  { sundry },
  async ({ sundry: { ui, assertSaid } }) => {
    await ui.getByText("Parcel").dragTo(ui.getByText("Van"));
    await assertSaid("dropped parcel");
  },
);

test(
  "an item that a strip has no room for is reached",
  { sundry },
  async ({ sundry: { ui, role, assertSaid } }) => {
    await role("button", "A tool with a long name 7").click();
    await role("toolbar").getByRole("button").last().click();
    await role("button", "A tool with a long name 6").click();
    await ui.chooseMenu(["Fonts", "Font 67"]);
    await assertSaid(
      "A tool with a long name 7",
      "A tool with a long name 6",
      "Font 67",
    );
  },
);
