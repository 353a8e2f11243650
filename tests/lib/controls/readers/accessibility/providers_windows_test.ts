// What holds for both MSAA and UI Automation.
import { assert, assertEquals, assertLess, assertRejects } from "@std/assert";
import { assertControl, test, TimeoutError } from "../../../../../mod.ts";
import { APIS, windowless } from "../../../../support/controls/windowless.ts";
import { inWine } from "../../../../support/requirements.ts";

for (const api of APIS) {
  test(`${api}: windowless controls are found and clicked`, {
    app: windowless(api, "form"),
  }, async ({ app: { ui, role, ask, outline } }) => {
    await role("button", "Save").click();
    await role("checkbox", "Größe 世界").click();
    await role("group", "Size").getByRole("radio", { name: "Large" }).click();
    assertEquals(await ask("log"), "[Save...][Größe 世界][Large]");
    await ui.getByLabel("Name").click();
    await assertControl(role("textbox", "Name"), { focused: true });
    await assertControl(role("button", "Delete"), { enabled: false });
    assertEquals(await ui.getByText("Save").count(), 1);
    assertEquals(
      (await outline()).join().match(/Hidden|Vertical|hunter2/),
      null,
    );
  });

  // Under Wine, only a 64-bit program's UI Automation is fast enough for a table.
  const [rows, bits] = api === "uia" ? [40, 64] : [13, 32];
  test(`${api}: a long table is read only when a search needs it`, {
    app: windowless(api, "table", { rows, bits }),
  }, async ({ app: { role, ask } }) => {
    assertEquals(await role("button").count(), 1);
    assertLess(Number(await ask("reads")), rows * 0.8);
    assertEquals(await role("table").columns(), ["File", "Bytes"]);
    assertEquals(
      await role("table").rows(),
      Array.from({ length: rows }, (_, i) => [`${i + 1}.txt`, `${i + 1}0`]),
    );
    // It is scrolled away, in a row that only the wheel can reach.
    await role("link", "Open 12").click();
    assertEquals(await ask("log"), "[Open 12]");
  });

  test(`${api}: what lies in child windows is listed once`, {
    app: windowless(api, "windows"),
  }, async ({ app: { role, ask } }) => {
    await role("textbox", "File name").fill("a.txt");
    assertEquals(await role("button").count(), 2);
    await role("button", "Island").click();
    await role("button", "Bridged").click();
    assertEquals(await ask("log"), "[Island][Bridged]");
  });

  test(`${api}: no reference is left in the program`, {
    app: windowless(api, "table", { rows: 2 }),
  }, async ({ app: { role, ask } }) => {
    await role("button").count();
    const first = await ask("references");
    // Wine's UI Automation needs a few to be kept.
    if (api === "msaa") assertEquals(first, "0");
    await role("table").rows();
    await role("row", "2.txt").click();
    assertEquals(await ask("references"), first);
  });

  for (const command of ["block", "hang 3"]) {
    test(`${api}: a program that hangs (${command}) times out`, {
      app: windowless(api, "windows"),
    }, async ({ app: { role, ask } }) => {
      assertEquals(await role("button").count(), 2);
      await ask(command);
      let ticks = 0;
      const timer = setInterval(() => ticks++, 10);
      await assertRejects(
        () => role("button", "Island").click({ timeout: 0 }),
        TimeoutError,
        // Windows may call a provider on a thread other than its window's.
        api === "uia" && command !== "block" && inWine() !== true
          ? "not finished"
          : "hung",
      ).finally(() => clearInterval(timer));
      assert(ticks > 1, "the event loop was blocked");
      await ask("resume");
      assertEquals(await role("button").count(), 2);
      assertEquals(await ask("log"), "");
    });
  }

  test(`${api}: a program that dies in the middle of a read gives no rows`, {
    app: windowless(api, "table", { rows: 13 }),
  }, async ({ app: { role, ask } }) => {
    await ask("die 55");
    await assertRejects(() => role("table").rows(), Error, "exit code 7");
  });
}
