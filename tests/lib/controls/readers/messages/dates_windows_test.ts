import { assertEquals } from "@std/assert";
import { application, desktop, test, within } from "../../../../../mod.ts";
import { program } from "../../../../support/programs.ts";
import { cPrograms } from "../../../../support/requirements.ts";

for (const bits of [64, 32]) {
  test(
    {
      name: `a ${bits}-bit program is told of the dates that are filled in`,
      requires: () => cPrograms(bits),
    },
    { desktop, app: application(program("dates", bits)) },
    async ({ app }) => {
      const [picker, calendar] = [1, 2].map((id) => within(app).getById(id));
      await picker.fill("2031-05-17");
      await app.waitForLine("picker 2031-05-17");
      await calendar.fill("2032-02-29");
      await app.waitForLine("calendar 2032-02-29");
      assertEquals(await picker.value(), "2031-05-17");
      assertEquals(await calendar.value(), "2032-02-29");
    },
  );
}
