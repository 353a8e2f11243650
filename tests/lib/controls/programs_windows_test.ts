// Programs that were not written for these tests, through the public API alone.
import { assertEquals } from "@std/assert";
import {
  application,
  assertControl,
  desktop,
  registryKey,
  tempDir,
  test,
  within,
} from "../../../mod.ts";
import { runWizard, WIZARD_KEY } from "../../support/controls/wizard.ts";
import { installers, inWine, skipUnless } from "../../support/requirements.ts";

for (const bits of [32, 64]) {
  test(
    { name: `a ${bits}-bit NSIS wizard`, requires: installers },
    { desktop, tempDir, key: registryKey(WIZARD_KEY) },
    async ({ tempDir, key }) => {
      await runWizard(bits, `${tempDir}\\Мой 世界`);
      assertEquals(key.get("InstallDir"), `${tempDir}\\Мой 世界`);
    },
  );
}

test({
  name: "regedit: a key in the tree, its values and a menu",
  ...skipUnless(inWine),
}, {
  desktop,
  key: registryKey("HKCU\\Software\\Winrig Regedit"),
  // Where it remembers the last key.
  applets: registryKey(
    "HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Applets\\Regedit",
  ),
  regedit: application("C:\\windows\\syswow64\\regedit.exe"),
}, async ({ key, regedit }) => {
  key.set("Colour", "blå");
  key.set("Size", 42);
  const ui = within(regedit);
  const item = (name) => ui.getByRole("treeitem", { name });
  await item("HKEY_CURRENT_USER").expand();
  await item("Software").expand();
  await item("Winrig Regedit").select();
  const table = ui.getByRole("table");
  assertEquals(await table.columns(), ["Name", "Type", "Data"]);
  await assertControl(table, {
    rows: [
      ["(Default)", "REG_SZ", "(value not set)"],
      ["Colour", "REG_SZ", "blå"],
      ["Size", "REG_DWORD", "0x0000002a (42)"],
    ],
  });
  await assertControl(ui.getByRole("status"), { text: /Winrig Regedit$/ });

  await table.getByRole("row", { name: "Colour" }).select();
  await ui.chooseMenu(["Edit", "Modify"]);
  await ui.getByLabel("Value data").fill("grön");
  await ui.getByRole("button", { name: "OK" }).click();
  assertEquals(key.get("Colour"), "grön");

  await table.getByRole("row", { name: "Size" }).click({ button: "right" });
  await ui.chooseMenu(["Delete"]);
  await ui.getByRole("button", { name: "Yes" }).click();
  assertEquals(key.get("Size"), undefined);
});

test({
  name: "winecfg: a tab, a check box, a combo box and a slider",
  ...skipUnless(inWine),
}, {
  desktop,
  winecfg: application("winecfg.exe"),
}, async ({ winecfg }) => {
  const ui = within(winecfg);
  const apply = ui.getByRole("button", { name: "Apply" });
  await assertControl(apply, { enabled: false });
  await ui.getByLabel("Windows Version").selectOption("Windows XP");
  await assertControl(apply, { enabled: true });
  await ui.getByRole("tab", { name: "Graphics" }).select();
  const capture = ui.getByRole("checkbox", { name: /capture the mouse/ });
  await capture.check();
  assertEquals(await capture.isChecked(), true);
  await ui.getByRole("slider").setValue(2);
  await assertControl(
    ui.getByRole("group", { name: "Screen resolution" }).getByRole("textbox"),
    { value: 144 },
  );
  await ui.getByRole("button", { name: "Cancel" }).click();
  assertEquals((await winecfg.wait()).code, 0);
});

test({
  name: "Notepad saves through its menu and the file dialog",
  ...skipUnless(inWine),
}, {
  desktop,
  tempDir,
  notepad: application("notepad.exe"),
}, async ({ notepad, tempDir }) => {
  const ui = within(notepad);
  await ui.getByRole("textbox").fill("first\nsecond");
  await ui.chooseMenu(["File", "Save as"]);
  const dialog = ui.getByRole("dialog", { name: "Save As" });
  await dialog.getByLabel("File name").fill(`${tempDir}\\note.txt`);
  await dialog.getByRole("button", { name: "Save" }).click();
  await assertControl(ui.getByRole("window"), { text: /^note/ });
  assertEquals(
    await Deno.readTextFile(`${tempDir}\\note.txt`),
    "first\r\nsecond",
  );

  // It knows that a fill is a change.
  await ui.getByRole("textbox").fill("other");
  await ui.chooseMenu(["File", "Exit"]);
  await ui.getByRole("button", { name: "No" }).click();
  assertEquals((await notepad.wait()).code, 0);
});

test({
  name: "WordPad: a rich edit, and a toolbar without text",
  ...skipUnless(inWine),
}, {
  desktop,
  wordpad: application(
    "C:\\Program Files\\Windows NT\\Accessories\\wordpad.exe",
    { closeTimeout: 0 },
  ),
}, async ({ wordpad }) => {
  const ui = within(wordpad);
  await ui.getByRole("textbox").fill("Grüße\n世界");
  await ui.getByRole("textbox").press("Ctrl+A");
  const bold = ui.getByRole("toolbar").getById(1400);
  await bold.check();
  await ui.chooseMenu(["Edit", "Cut"]);
  await assertControl(ui.getByRole("textbox"), { value: "" });
});
