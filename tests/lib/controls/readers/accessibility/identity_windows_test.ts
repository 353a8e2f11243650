// No locator can be stopped between its steps, so these use the reader itself.
import { assertEquals, assertNotEquals, assertRejects } from "@std/assert";
import { countdown } from "../../../../../lib/base/wait.ts";
import { NotReady } from "../../../../../lib/controls/model/errors.ts";
import { withDescendants } from "../../../../../lib/controls/query/selector.ts";
import { readAccessible } from "../../../../../lib/controls/readers/accessibility/read.ts";
import { centreOf } from "../../../../../lib/desktop/rectangles.ts";
import { test } from "../../../../../mod.ts";
import { APIS, windowless } from "../../../../support/controls/windowless.ts";

async function rootOf({ id }) {
  return (await readAccessible([id], countdown({}))).get(id).control;
}

async function named(root, role, name) {
  for (const control of await withDescendants([root], {})) {
    if (control.role === role && await control.name() === name) return control;
  }
}

const middleOf = async (control) =>
  centreOf((await control.area("body")).bounds);

for (const api of APIS) {
  test(`${api}: a control is read again after another has taken its place`, {
    app: windowless(api, "form"),
  }, async ({ app: { window, ask } }) => {
    const password = await named(await rootOf(window), "textbox", "Password");
    await ask("insert");
    const again = await password.reread();
    assertEquals([await again.name(), again.key], ["Password", password.key]);
    assertEquals((await again.state()).password, true);
  });

  test(`${api}: a hit test follows a row, and not its place`, {
    app: windowless(api, "table", { rows: 4 }),
  }, async ({ app: { window, ask } }) => {
    const root = await rootOf(window);
    const link = await named(root, "link", "Open 1");
    const row = await named(root, "row", "1.txt");
    const point = await middleOf(link);
    const hit = await link.controlAt(point);
    assertEquals([hit.key, hit.parent.parent.key], [link.key, row.key]);
    await ask("reverse");
    assertNotEquals((await link.controlAt(point))?.key, link.key);
    const moved = await named(await rootOf(window), "link", "Open 1");
    assertEquals(moved.key, link.key);
  });

  test(`${api}: a list that changes while it is read is read again`, {
    app: windowless(api, "table", { rows: 4 }),
  }, async ({ app: { window, ask } }) => {
    const [, table] = await (await rootOf(window)).children({});
    await ask("reverse 12");
    await assertRejects(() => table.rows(), NotReady, "keeps changing");
    const rows = await (await table.reread()).rows();
    assertEquals(rows.map(([name]) => name).join(), "4.txt,3.txt,2.txt,1.txt");
  });

  test(`${api}: a hit test from the root finds what a search does`, {
    app: windowless(api, "lists"),
  }, async ({ app: { window } }) => {
    const root = await rootOf(window);
    for (const [role, name] of [["tab", "Advanced"], ["option", "Track 3"]]) {
      const control = await named(root, role, name);
      const hit = await root.controlAt(await middleOf(control));
      assertEquals([hit.key, hit.parent.parent.key], [control.key, root.key]);
    }
  });

  test(`${api}: a hit test finds what has come to cover a button`, {
    app: windowless(api, "form"),
  }, async ({ app: { window, ask } }) => {
    const save = await named(await rootOf(window), "button", "Save");
    await ask("cover");
    const hit = await save.controlAt(await middleOf(save));
    assertEquals(await hit.name(), "Cover");
  });
}
