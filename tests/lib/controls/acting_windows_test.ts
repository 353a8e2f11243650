import { assertArrayIncludes, assertEquals } from "@std/assert";
import { assertControl, test, testWindow } from "../../../mod.ts";
import {
  GALLERIES,
  gallery,
  galleryOf,
  IDNO,
} from "../../support/controls/gallery.ts";

// No test here waits between an action and what it checks.
for (const [kind, gallery] of GALLERIES) {
  test(
    `${kind}: buttons, links and check boxes`,
    { gallery },
    async ({ gallery: { role, events } }) => {
      await role("button", "Save & Close").click();
      await role("button", "Far").click();
      await role("button", "Zoom in").click();
      await role("link", "privacy notice").click();
      await role("button", "Italic").check();
      await role("checkbox", "Bold").check();
      await role("checkbox", "Bold").check();
      await role("radio", "Green").check();
      assertEquals(events(), [
        "129 clicked",
        "132 clicked",
        "304 clicked",
        "link 1",
        "302 clicked",
        "108 clicked",
        "112 clicked",
      ]);
      assertEquals(await role("checkbox", "Bold").isChecked(), true);
      assertEquals(await role("radio", "Red").isChecked(), false);

      const three = role("checkbox", "Three");
      await three.check();
      await three.uncheck();
      assertEquals(events(), Array(3).fill("109 clicked"));
      await three.click();
      await three.click();
      await assertControl(three, { checked: "mixed", focused: true }, {
        timeout: 0,
      });
    },
  );

  test(`${kind}: text of any length and script is filled and read whole`, {
    gallery,
  }, async ({ gallery: { ui, events } }) => {
    await ui.getByLabel("Name").fill("Grüße, 世界 😀 R&D");
    assertEquals(await ui.getByLabel("Name").value(), "Grüße, 世界 😀 R&D");
    await ui.getByLabel("Name").press("Backspace");
    assertEquals(await ui.getByLabel("Name").value(), "Grüße, 世界 😀 R&");
    await ui.getByLabel("Name").fill("");
    assertEquals(events(), Array(3).fill("101 changed"));
    // The first is more than the program's stack holds.
    const long = {
      Notes: `${"x".repeat(90)}\n`.repeat(12_000),
      Letter: "世界 line\n".repeat(15_000),
    };
    for (const name of ["Notes", "Letter"]) {
      for (const text of ["שלום\nمرحبا", long[name]]) {
        await ui.getByLabel(name).fill(text);
        assertEquals(await ui.getByLabel(name).value(), text);
      }
    }
    events();
    await ui.getByLabel("City").fill("Oslo");
    assertEquals(events(), ["114 edited"]);
  });

  test(
    `${kind}: combo boxes and list boxes`,
    { gallery },
    async ({ gallery: { ui, role, events } }) => {
      await ui.getByLabel("Colour").selectOption("Shade 97");
      await ui.getByLabel("Colour").selectOption("Shade 97");
      await ui.getByLabel("City").selectOption(/2/);
      await ui.getByLabel("Port").selectOption("COM2");
      await ui.getByLabel("Fruit").selectOption("Fruit 44");
      await ui.getByLabel("Many").selectOption("Pick 0");
      await role("option", "Pick 2").select();
      await role("option", "Pick 2").select();
      assertEquals(
        events(),
        [113, 114, 115, 116, 117, 117].map((id) => `${id} selection changed`),
      );
      await ui.getByLabel("Drive").selectOption("D:");
      assertEquals(
        await Promise.all(
          ["Colour", "City", "Port", "Drive", "Fruit", "Many"].map((name) =>
            ui.getByLabel(name).value()
          ),
        ),
        ["Shade 97", "市 2", "COM2", "D:", "Fruit 44", "Pick 0\nPick 2"],
      );
      await role("option", "Shade 3").select();
      await ui.getByLabel("Colour").expand();
      await assertControl(ui.getByText("Shade 5"), { visible: true });
      await ui.getByLabel("Colour").collapse();
      assertEquals(await ui.getByLabel("Colour").value(), "Shade 3");
    },
  );

  test(
    `${kind}: tables, trees and tabs`,
    { gallery },
    async ({ gallery: { role, events } }) => {
      const files = role("table", "Files");
      await files.getByRole("cell", { name: /語/ }).click({ count: 2 });
      assertArrayIncludes(events(), ["118 double click on 1,3"]);
      await role("row", "R&D:").check();
      await role("row", "r987c0").select();
      assertArrayIncludes(events(), [
        "118 image 2 of row 1",
        "119 selected row 987",
      ]);

      await role("treeitem", "Leaf 29").check();
      await role("treeitem", "Lazy").expand();
      await role("treeitem", "Lazy").getByRole("treeitem", { name: "Loaded" })
        .select();
      assertEquals(await role("tree").value(), "Loaded");
      await role("treeitem", "Lazy").collapse();
      await role("treeitem", "Lazy").expand();
      await role("tab", "Advanced").select();
      await role("tab", "General").select();
      assertEquals(events().filter((event) => /^t/.test(event)), [
        "tree expanded",
        "tree selected by mouse",
        "tree collapsed",
        "tree expanded",
        "tab 6",
        "tab 0",
      ]);
      assertEquals(await role("treeitem", "Leaf 29").isChecked(), true);
    },
  );

  test(
    `${kind}: sliders and spin buttons`,
    { gallery },
    async ({ gallery: { ui, role, events } }) => {
      await role("slider").setValue(777);
      assertEquals(events(), [
        "scroll 5 at 777",
        "scroll 4 at 777",
        "scroll 8 at 777",
      ]);
      await ui.getByLabel("Copies").setValue(70000);
      await ui.getByLabel("Copies").setValue(-5);
      assertArrayIncludes(events(), [
        "spin to 70000",
        "spin to -5",
        "123 changed",
      ]);
      assertEquals(await role("textbox", "Copies").value(), "-5");
      await ui.getByLabel("Copies").fill("42");
      await ui.getByLabel("Copies").press("Up");
      // Its value is no witness: under the pointer, Wine's spin button steps back a moment later.
      assertArrayIncludes(events(), ["spin to 43"]);
    },
  );

  test(
    `${kind}: menu bars, context menus and dialogs`,
    { gallery },
    async ({ gallery: { app, ui, role, events } }) => {
      await ui.chooseMenu(["File", "Open"]);
      await ui.chooseMenu(["File", "Recent", "R&D 世界"]);
      await role("table", "Files").click({ button: "right" });
      await assertControl(role("menuitem", "Wrap"), { checked: true });
      await assertControl(role("menuitem", "Print"), { enabled: false });
      await ui.chooseMenu(["Recent", /世界/]);
      assertEquals(events(), ["201 clicked", "202 clicked", "202 clicked"]);

      await role("button", "Ask").click();
      await assertControl(
        role("dialog", "Question").getByText("Are you sure?"),
        { visible: true },
      );
      await role("dialog").getById(IDNO).click();
      await ui.chooseMenu(["Program", "Task"]);
      await assertControl(role("dialog").getByText("Replace it?"), {
        visible: true,
      });
      await role("dialog").getByRole("button").first().press("Enter");
      await app.waitForLine("answer 6");
      assertEquals(events(), ["answer 7", "answer 6"]);
    },
  );
}

test(
  "an action waits until the control is enabled",
  { gallery },
  async ({ gallery: { ui, role, events } }) => {
    await ui.chooseMenu(["Program", "Wake"]);
    await role("button", "Sleeping").click();
    assertEquals(events(), ["130 clicked"]);
  },
);

test("an action brings its window from behind another, or from the taskbar", {
  gallery,
  other: testWindow(),
}, async ({ gallery: { ui, role, window, events }, other }) => {
  await other.activate();
  await role("checkbox", "Bold").check();
  await window.minimize();
  await ui.chooseMenu(["File", "Open"]);
  await window.minimize();
  await role("checkbox", "Bold").uncheck();
  assertEquals(events(), ["108 clicked", "201 clicked", "108 clicked"]);
});

test(
  "a fill that opens a modal dialog returns",
  { gallery },
  async ({ gallery: { ui, role } }) => {
    await ui.getByLabel("Nagging").fill("x");
    await role("dialog", "Nag").getByRole("button").click();
    await assertControl(role("dialog"), { visible: false });
    assertEquals(await ui.getByLabel("Nagging").value(), "x");
  },
);

test("an editor that only answers like an edit is typed into", {
  gallery: galleryOf(64, "editor"),
}, async ({ gallery: { ui } }) => {
  for (const text of ["hello", "two\nlines"]) {
    await ui.getByLabel("Source").fill(text);
    assertEquals(await ui.getByLabel("Source").value(), text);
  }
});

test(
  "an icon is clicked where it will be, in a list that is yet to be painted",
  {
    gallery: galleryOf(64, "icons"),
  },
  async ({ gallery: { ui, events } }) => {
    await ui.getByLabel("Planets").getByRole("row", { name: "Jupiter" })
      .click();
    assertEquals(events(), ["137 selected row 4"]);
  },
);
