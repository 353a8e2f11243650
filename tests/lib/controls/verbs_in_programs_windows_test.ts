// The verbs, on programs that come with Wine. The verdicts come from the registry and the order of the windows.
import { assert, assertEquals, assertGreater } from "@std/assert";
import {
  application,
  assertControl,
  desktop,
  handlePopup,
  listRegistry,
  registryKey,
  test,
  waitFor,
  within,
} from "../../../mod.ts";
import { inWine, skipUnless } from "../../support/requirements.ts";

const KEY = "HKCU\\Software\\WinrigVerbs";
const options = { closeTimeout: 0 };

test({
  name: "regedit: a path, a heading, the wheel, typing and a pop-up",
  ...skipUnless(inWine),
}, {
  desktop,
  key: registryKey(KEY),
  // Where it remembers the last key.
  applets: registryKey(
    "HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Applets\\Regedit",
  ),
  app: application("regedit.exe", options),
}, async ({ key, app }) => {
  for (let n = 10; n < 70; n++) key.set(`v${n}`, `text ${n}`);
  const ui = within(app);
  const [table, rows] = [ui.getByRole("table"), ui.getByRole("row")];
  await ui.getByRole("tree").choosePath([
    /Computer/,
    "HKEY_CURRENT_USER",
    "Software",
    "WinrigVerbs",
  ]);
  await assertControl(ui.getByRole("status"), {
    text: /Software\\WinrigVerbs$/,
  });

  const before = await rows.last().bounds();
  await table.scroll({ deltaY: 2 });
  assertGreater(before.y, (await rows.last().bounds()).y);
  const [, second] = await table.rows();
  await table.getByRole("columnheader").first().click();
  assert((await table.rows())[1][0] !== second[0]);

  await ui.getByRole("row", { name: "v42" }).click({ count: 2 });
  const field = ui.getByRole("dialog").getByRole("textbox").last();
  await field.press("End");
  await field.type(" more");
  await field.press("Enter");
  await waitFor(() => key.get("v42") === "text 42 more");

  using _ = handlePopup(
    ui.getByRole("dialog"),
    (question) => question.getByRole("button", { name: "Yes" }).click(),
  );
  await ui.getByRole("row", { name: "v11" }).press("Delete");
  await ui.getByRole("row", { name: "v12" }).select();
  assertEquals(JSON.stringify(listRegistry(KEY).values).match(/"v1[012]"/g), [
    '"v10"',
    '"v12"',
  ]);
  await ui.close();
  assertEquals((await app.wait()).code, 0);
});

test({
  name: "winefile: an MDI child is brought forward, and closed",
  ...skipUnless(inWine),
}, {
  desktop,
  app: application("winefile.exe", options),
}, async ({ app }) => {
  const [ui, window] = [within(app), await app.window()];
  const documents = () => window.children({ className: "WFS_Tree" });
  await ui.chooseMenu(["Window", "New Window"]);
  await waitFor(() => documents().length === 2);
  const [front, back] = documents();
  await within(back).getByRole("listbox").last().press("End");
  assertEquals(documents().map(({ id }) => id), [back.id, front.id]);
  await within(front).close();
  assertEquals(documents().map(({ id }) => id), [back.id]);
});
