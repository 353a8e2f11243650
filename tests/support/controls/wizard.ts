import { assertEquals } from "@std/assert";
import { assertControl, launch, within } from "../../../mod.ts";
import { type Bits, installer } from "../programs.ts";

export const WIZARD_KEY = "HKCU\\Software\\WinrigSample";

/** Goes through every page of the sample installer, and checks what it installed. */
export async function runWizard(bits: Bits, folder: string) {
  await using setup = await launch(installer("setup", bits));
  const ui = within(setup);
  const next = ui.getByRole("button", { name: "Next >" });
  await next.click();
  await assertControl(ui.getByText(/Permission is hereby granted/), {
    visible: true,
  });
  await assertControl(next, { enabled: false });
  await ui.getByRole("checkbox", { name: /accept/ }).check();
  await next.click();
  await assertControl(ui.getByRole("treeitem", { name: "Program" }), {
    checked: true,
  });
  await ui.getByRole("treeitem", { name: "Samples" }).uncheck();
  await ui.getByRole("treeitem", { name: "Manual" }).check();
  await next.click();
  await ui.getByRole("textbox").fill(folder);
  await ui.getByRole("button", { name: "Install" }).click();
  await ui.getByRole("button", { name: "Finish" }).click();
  assertEquals((await setup.wait()).code, 0);
  assertEquals(
    [...Deno.readDirSync(folder)].map(({ name }) => name).sort(),
    ["manual.txt", "program.txt"],
  );
}
