import { assertEquals } from "@std/assert";
import { partsShown } from "../../../../lib/controls/model/iso_dates.ts";
import { isMaskedForm } from "../../../../lib/controls/readers/winforms/kinds/masked_text_box.ts";
import { numberShown } from "../../../../lib/controls/readers/winforms/kinds/up_down.ts";

Deno.test("a spin box's number is read in any culture", () => {
  const cases = [
    ["-3", -3],
    ["2,5", 2.5],
    ["0.125", 0.125],
    ["1,234.50", 1234.5],
    ["1.234,50", 1234.5],
    ["1\u202f234,5", 1234.5],
    ["1.234.567", 1234567],
    ["", undefined],
    ["FF", undefined],
  ];
  for (const sign of [".", ","]) {
    for (const [text, number] of cases) {
      assertEquals(numberShown(text, sign), number, text);
    }
  }
  assertEquals([numberShown("1,234", "."), numberShown("1,234", ",")], [
    1234,
    1.234,
  ]);
});

Deno.test("a text fits a mask only if all of it shows, and nothing else", () => {
  const fits = (text, shown) => isMaskedForm(text, shown, "(___) __");
  assertEquals(fits("12345", "(123) 45"), true);
  assertEquals(fits("(123) 45", "(123) 45"), true);
  assertEquals(fits("12", "(12_) __"), true);
  assertEquals(fits("1x2", "(12_) __"), false);
  assertEquals(fits("123456", "(123) 45"), false);
  assertEquals(fits("12", "(123) __"), false);
});

Deno.test("what a picker shows tells whether it holds a date, a time or both", () => {
  assertEquals(
    ["Saturday, May 17, 2031", "17.05.2031", "2:30:00 PM", "17/05/31 14:30"]
      .map(partsShown),
    ["date", "date", "time", "date and time"],
  );
});
