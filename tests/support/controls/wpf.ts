import { assertEquals } from "@std/assert";
import { fixture, within } from "../../../mod.ts";
import { dotnetProgram } from "../dotnet.ts";

/** A scene of tests/support/dotnet/WpfShop, once it is drawn. */
export function wpfShop(scene: string, count = 1000) {
  return fixture({
    name: `WPF ${scene}`,
    needs: { app: dotnetProgram("WpfShop", scene, `${count}`) },
    async setup({ app }) {
      await app.waitForLine("drawn");
      const ui = within(app);
      return {
        app,
        ui,
        role: (role, name?) => ui.getByRole(role, { name }),
        /** Waits for the line that the program prints when a user has done something. */
        said: (line: string | RegExp) => app.waitForLine(line),
      };
    },
  });
}

/** Fills in the whole of the scene Form, in one of two ways, and waits until the program has it so. */
export async function placeOrder({ ui, role, app }, round: number) {
  const odd = round % 2 === 1;
  const pick = (...choices) => choices[round % choices.length];
  const set = (box) => odd ? box.uncheck() : box.check();
  const [customer, secret] = [`Zoë ${round}`, pick("abc", "12345")];
  const [ship, city] = [pick("Bike", "Van"), pick("City 55", "City 2")];
  const [clerk, due] = [pick("C2", "C1"), pick("2031-05-07", "2032-12-31")];
  const [boxes, fruit] = [pick(7, 2.5), pick("Pear", "Apple")];
  await ui.getByLabel("Customer").fill(customer);
  await ui.getByLabel("Secret").fill(secret);
  await ui.getByLabel("Notes").fill(`a\n${round}`);
  await set(role("checkbox", "Rush"));
  await set(role("checkbox", "Gift"));
  await set(role("button", "Bold"));
  await role("radio", pick("Sea", "Air")).check();
  await ui.getByLabel("Boxes").setValue(boxes);
  await ui.getByLabel("Ship").selectOption(ship);
  await ui.getByLabel("City").selectOption(city);
  await ui.getByLabel("Clerk").selectOption(clerk);
  await ui.getByLabel("Due").fill(due);
  await role("group", "Details").expand();
  await set(role("checkbox", "Insured"));
  await role("group", "Details").collapse();
  await role("tab", pick("Other", "General")).select();
  await role("treeitem", "Fruit").expand();
  await role("treeitem", fruit).select();
  await role("treeitem", "Tools").hover();
  await ui.getById("submit").click();
  const on = odd ? "False" : "True";
  // deno-fmt-ignore
  const order = [customer, secret, `a/${round}`, on, on, on, on, boxes, ship, city, clerk, due, on, pick(1, 0), fruit];
  const line = await app.waitForLine(new RegExp(`^order Zoë ${round}\\|`));
  assertEquals(line, `order ${order.join("|")}`);
}
