import { assertEquals } from "@std/assert";
import { test } from "../../../../mod.ts";
import { assertFails } from "../../../support/controls/gallery.ts";
import { ordersForm } from "../../../support/controls/orders.ts";

const pickers = ordersForm("Pickers");

test("a date picker takes and gives ISO text, and its program is told", {
  pickers,
}, async ({ pickers: { ui, lastSaid } }) => {
  const cases = [
    ["Due", "2031-05-17", "2031-05-17T09:15:00"],
    // A step of the month would not come back to the 31st.
    ["Due", "2031-03-31", "2031-03-31T09:15:00"],
    ["Due", "2039-12-31", "2039-12-31T00:00:00"],
    ["Due", "2020-01-01", "2020-01-01T00:00:00"],
    ["Start", "23:59", "2030-01-02T23:59:00"],
    ["Alarm", "2032-02-29T06:07:08", "2032-02-29T06:07:08"],
    ["Paid", "", "none"],
    ["Paid", "2031-05-17", "2031-05-17T"],
    ["Holiday", "2031-05-31", "2031-05-31"],
    ["Holiday", "2029-12-01", "2029-12-01"],
  ];
  for (const [label, text, held] of cases) {
    await ui.getByLabel(label).fill(text);
    const expected = `${label} ${held}`;
    assertEquals(lastSaid()?.slice(0, expected.length), expected);
    assertEquals(await ui.getByLabel(label).value(), text);
  }
  assertEquals(await ui.getByLabel("Due").text(), "01/01/2020");
});

test("a date that a picker cannot hold is refused, and changes nothing", {
  pickers,
}, async ({ pickers: { ui, role, lastSaid } }) => {
  const cases = [
    ["Due", "2031-02-30", RangeError, "no such date"],
    ["Due", "2040-01-01", RangeError, "from 2020-01-01 until 2039-12-31"],
    ["Due", "17/05/2031", TypeError, 'such as "2031-05-17"'],
    ["Due", "", TypeError, "it takes a date"],
    ["Start", "2031-05-17", TypeError, "it takes a time"],
    ["Start", "25:00", RangeError, "no such time"],
    ["Start", "10:00:30", RangeError, "does not show seconds"],
    ["Holiday", "2031-13-01", RangeError, "no such date"],
  ];
  for (const [label, text, kind, reason] of cases) {
    await assertFails(role("datepicker", label).fill(text), kind, reason);
  }
  assertEquals(lastSaid(), undefined);
  assertEquals(await ui.getByLabel("Due").value(), "2030-01-02");
});

test(
  "a NumericUpDown takes fractions, and is stepped if it cannot be typed in",
  { pickers },
  async ({ pickers: { ui, assertSaid } }) => {
    const price = ui.getByLabel("Price");
    await price.setValue(1234.5);
    assertEquals([await price.value(), await price.text()], [
      1234.5,
      "1,234.50",
    ]);
    await price.fill("7");
    await ui.getByLabel("Floor").setValue(2);
    await assertSaid("Price 1234.5", "Price 7", "Floor 1", "Floor 2");
  },
);
