// Under Wine, one WM_GETTEXT for a text of LONG characters would end the program.
import { assert, assertEquals, assertRejects } from "@std/assert";
import {
  desktop,
  DesktopWindow,
  launch,
  tempDir,
  test,
  within,
} from "../../../../mod.ts";
import { galleryOf } from "../../../support/controls/gallery.ts";
import { inWine, skipUnless } from "../../../support/requirements.ts";
import { host } from "../../../support/windows/host.ts";

const LONG = 700_000;
const LINE = `${"0123456789".repeat(5).slice(0, -1)}\n`;
const digits = (count) => LINE.repeat(count / 50 + 1).slice(0, count);

test(
  "a text of any length comes back whole, from a window and from a locator",
  { host },
  async ({ host }) => {
    const window = await host.open();
    await host.tell("controls", window.id);
    const [edit] = window.children({ className: "Edit" });
    const [button] = window.children({ className: "Button" });
    for (const length of [0, 254, 255, 511, 512, 100_000, 100_001, LONG]) {
      for (const [control, role] of [[edit, "textbox"], [button, "button"]]) {
        await host.tell("lengthen", control.id, length);
        const read = [
          await control.text(),
          await within(window).getByRole(role).first().text(),
        ];
        assert(
          read.every((text) => text === digits(length)),
          `${role}, ${length}`,
        );
      }
    }
    assertEquals(await host.front(), window.id);
  },
);

// A rich edit is slow to fill, and a shorter text is read in the same way.
for (const [bits, length] of [[64, LONG], [32, 120_000]]) {
  test(`${bits}-bit: a window reads a long edit and a long rich edit`, {
    gallery: galleryOf(bits, "rows=1"),
  }, async ({ gallery: { app, ui, window } }) => {
    const text = "世界 line\n".repeat(length / 8);
    for (const [label, className] of [["Notes", "Edit"], ["Letter", /rich/i]]) {
      await ui.getByLabel(label).fill(text);
      const texts = await Promise.all(
        window.children({ className }).map((control) => control.text()),
      );
      assert(
        texts.some((read) => read.replace(/\r\n?/g, "\n") === text),
        label,
      );
    }
    assertEquals(app.exitCode, undefined);
  });
}

test(
  {
    name:
      "a long text that only its window knows is refused, and the program lives",
    ...skipUnless(inWine),
  },
  { host },
  async ({ host }) => {
    const window = await host.open();
    const document = async (length) =>
      new DesktopWindow(await host.tell("document", window.id, length));
    assertEquals(await (await document(5000)).text(), digits(5000));
    const long = await document(LONG);
    await assertRejects(
      () => long.text(),
      Error,
      `Wine cannot read its ${LONG} characters without ending the program`,
    );
    assertEquals(await host.front(), window.id);
  },
);

test(
  {
    name: "Notepad survives the reading of a long file",
    ...skipUnless(inWine),
  },
  { desktop, tempDir },
  async ({ tempDir }) => {
    const text = digits(LONG).replaceAll("\n", "\r\n");
    Deno.writeTextFileSync(`${tempDir}\\long.txt`, text);
    await using app = await launch("notepad.exe", {
      args: [`${tempDir}\\long.txt`],
    });
    const [edit] = (await app.window({ title: /^long/ })).children({
      className: "Edit",
    });
    assert(await edit.text() === text);
    assertEquals(app.exitCode, undefined);
  },
);

test(
  {
    name: "a window that understates its length is read whole, or refused",
    ...skipUnless(inWine),
  },
  { host },
  async ({ host }) => {
    const window = await host.open();
    await host.tell("understate");
    const document = async (length) =>
      new DesktopWindow(await host.tell("document", window.id, length));
    assertEquals(await (await document(5000)).text(), digits(5000));
    const long = await document(LONG);
    await assertRejects(() => long.text(), Error, "longer than it says");
    assertEquals(await host.front(), window.id);
  },
);
