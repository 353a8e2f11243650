import { assertEquals } from "@std/assert";
import { fixture, waitFor, within } from "../../../mod.ts";
import { dotnetProgram } from "../dotnet.ts";
import { newLinesOf } from "./scenes.ts";

/** One form of tests/support/dotnet/Orders, once it shows. */
export function ordersForm(form: string, ...args: string[]) {
  return fixture({
    name: form,
    needs: { app: dotnetProgram("Orders", form, ...args) },
    async setup({ app }) {
      await app.waitForLine("ready");
      const ui = within(app);
      const events = newLinesOf(app);
      events();
      return {
        app,
        ui,
        role: (role, name?) => ui.getByRole(role, { name }),
        /** Asserts all that the program has said since the last call. */
        async assertSaid(...expected: string[]) {
          const said = [];
          await waitFor(() => said.push(...events()) >= expected.length);
          assertEquals(said, expected);
        },
        /** Gives the last thing that it has said, and forgets the rest. */
        lastSaid: () => events().at(-1),
      };
    },
  });
}

export const cellOf = (table, row: string, column: number) =>
  table.getByRole("row", { name: row }).getByRole("cell").nth(column);

/** Fills in every field of OrderForm, differently for each `round`, and gives the line that the program must say. */
export async function enterOrder(ui, round: number): Promise<string> {
  const isEven = round % 2 === 0;
  const setChecked = (box) => isEven ? box.check() : box.uncheck();
  const [carrier, via] = isEven ? ["Courier", "Sea"] : ["Post", "Air"];
  const phone = `555-${1000 + round}`;
  const due = `2031-05-${10 + round % 20}`;
  await ui.getById("txtCustomer").fill(`Ada ${round}`);
  await ui.getByLabel("Phone").fill(phone);
  await ui.getByLabel("Quantity").setValue(round % 50);
  await ui.getByLabel("Due").fill(due);
  await ui.getByLabel("Carrier").selectOption(carrier);
  await setChecked(
    ui.getByLabel("Extras").getByRole("option", { name: "Card" }),
  );
  await ui.getByRole("radio", { name: via }).check();
  await setChecked(ui.getByRole("checkbox", { name: "Rush" }));
  await ui.getByLabel("Coupon").fill(`C${round}`);
  const lines = ui.getByRole("table", { name: "Lines" });
  await cellOf(lines, "Bolts", 1).fill(`M${round}`);
  await setChecked(cellOf(lines, "Bolts", 2));
  await cellOf(lines, "Bolts", 3).selectOption(via);
  await ui.getByRole("button", { name: "Save" }).click();
  const flag = isEven ? "True" : "False";
  // deno-fmt-ignore
  return [
    "saved", `Ada ${round}`, phone, round % 50, due, carrier, isEven ? "Card" : "", flag, flag, `C${round}`,
    `Bolts,M${round},${flag},${via}/Nuts,,True,Air/Pins,fixed,False,Sea`,
  ].join("|");
}
