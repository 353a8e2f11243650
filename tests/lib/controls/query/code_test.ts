import { assertEquals, assertFalse } from "@std/assert";
import * as fc from "fast-check";
import { locatorCode } from "../../../../lib/controls/query/code.ts";
import { ControlLocator } from "../../../../lib/controls/within.ts";
import { within } from "../../../../controls.ts";

Deno.test("each selector is printed as the call that makes it", () => {
  assertEquals(
    locatorCode("ui", [
      { by: "role", role: "dialog", pattern: /^Save/i },
      { by: "role", role: "row" },
      { by: "hasText", pattern: 'C:\\"a"' },
      { by: "index", index: -1 },
      { by: "label", pattern: "Name" },
      { by: "text", pattern: "Done" },
      { by: "id", pattern: "101" },
      { by: "id", pattern: "007" },
    ]),
    String.raw`ui.getByRole("dialog", { name: /^Save/i }).getByRole("row")` +
      String.raw`.filter({ hasText: "C:\\\"a\"" }).nth(-1).getByLabel("Name")` +
      '.getByText("Done").getById(101).getById("007")',
  );
});

Deno.test("whatever a name holds, the code is printable and gives the same selectors", () => {
  const text = fc.string({ unit: "binary", minLength: 1 });
  const id = fc.oneof(text, fc.bigInt().map(String), fc.integer().map(String));
  fc.assert(
    fc.property(text, id, (name, id) => {
      const selectors = [
        { by: "role", role: "button", pattern: name },
        { by: "id", pattern: id },
      ];
      const code = locatorCode("ui", selectors);
      assertFalse(/[\p{Cc}\u202e]/u.test(code));
      const locator = new Function("ui", `return ${code}`)(within({}));
      assertEquals(ControlLocator.queryOf(locator).selectors, selectors);
    }),
    { seed: 1, examples: [['\x1b[2J\u202e"\\\n\ud800${x}', "-0"]] },
  );
});
