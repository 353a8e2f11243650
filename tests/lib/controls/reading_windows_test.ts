import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { assertControl, test, TimeoutError } from "../../../mod.ts";
import {
  assertFails,
  brief,
  GALLERIES,
  gallery,
  galleryOf,
} from "../../support/controls/gallery.ts";
import { decodePng } from "../../support/windows/png.ts";

for (const [kind, gallery] of GALLERIES) {
  test(
    `${kind}: every control has its role, name and state`,
    { gallery },
    async ({ gallery: { ui } }) => {
      const outline = (await ui.snapshot()).split("\n")
        .filter((line) =>
          !/^ +(option|row|cell) |^ +cell$|^ {2}text "\w+"$|Leaf/.test(line)
        );
      assertEquals(outline.slice(1), [
        "  menu",
        '    menuitem "File"',
        '    menuitem "Program"',
        "  toolbar",
        '    button "Cut"',
        '    button "Italic"',
        '    button "Paste" [disabled]',
        '    button "Zoom in"',
        "  status",
        '    text "Ready"',
        '    text "Ln 1"',
        '  textbox "Name"',
        '  textbox "Password" [password]',
        '  textbox "Notes"',
        '  textbox "Letter"',
        '  textbox "Digits"',
        '  textbox "Short"',
        '  textbox "Fixed" = "Version 1" [read-only]',
        '  textbox "Nagging"',
        '  textbox "Copies" = "1"',
        '  spinbutton "Copies" = 1',
        '  slider "Volume" = 0',
        '  progressbar "Done" = 40',
        '  checkbox "Bold"',
        '  checkbox "Three"',
        '  checkbox "Stuck"',
        '  group "Ink"',
        '    radio "Red"',
        '    radio "Green"',
        '  button "Save & Close"',
        '  button "Sleeping" [disabled]',
        '  button "Ask"',
        "  pane",
        '  button "Covered"',
        '  text "Read the terms or the privacy notice."',
        '    link "terms"',
        '    link "privacy notice"',
        "  pane",
        '    button "Far"',
        '  combobox "Colour" = "Shade 0"',
        '  combobox "City"',
        '  combobox "Port"',
        '  combobox "Drive"',
        '  listbox "Fruit"',
        '  listbox "Many"',
        "  tablist",
        '    tab "General" [selected]',
        ...["Locked", "Network", "Printing", "Security", "Updates", "Advanced"]
          .map((name) => `    tab "${name}"`),
        '  table "Files"',
        '  table "Virtual"',
        '  tree "Parts"',
        '    treeitem "Core"',
        '    treeitem "Lazy"',
      ]);
    },
  );

  test(`${kind}: a table comes back whole, in the order of its columns`, {
    gallery,
  }, async ({ gallery: { role } }) => {
    const files = role("table", "Files");
    assertEquals(await files.columns(), ["Name", "Kind", "Size", "Note"]);
    assertEquals(await files.rows(), [
      ["a.txt", "Text", "1", ""],
      ["R&D:", "Folder 😀", "22", "語".repeat(5000)],
    ]);
    assertEquals(
      await role("table", "Virtual").rows(),
      Array.from(
        { length: 1000 },
        (_, row) => [0, 1, 2, 3].map((column) => `r${row}c${column}`),
      ),
    );
  });
}

for (const bits of [64, 32]) {
  test(`${bits}-bit: cells that share one string each keep their own text`, {
    gallery: galleryOf(bits, "lend", "rows=2"),
  }, async ({ gallery: { role } }) => {
    assertEquals(await role("table", "Virtual").rows(), [
      ["r0c0", "r0c1", "r0c2", "r0c3"],
      ["r1c0", "r1c1", "r1c2", "r1c3"],
    ]);
  });
}

test(
  "locators find by role, label, text and id, and narrow",
  { gallery },
  async ({ gallery: { ui, role } }) => {
    assertEquals(
      await role("button", "Save & Close").text(),
      "Save & Close...",
    );
    assertEquals(await role("button", "Save & Close...").count(), 1);
    assertEquals(await role("button", "Save").count(), 0);
    assertEquals(await role("button", /^save/gi).count(), 1);
    assertEquals(await role("button", "Hidden").count(), 0);
    assertEquals(await ui.getByLabel("Fixed").value(), "Version 1");
    assertEquals(await ui.getByLabel("Copies:").value(), 1);
    assertEquals(await ui.getByText("Version 1").count(), 1);
    assertEquals(await ui.getByText("terms").count(), 1);
    assertEquals(await ui.getByText(/privacy/).text(), "privacy notice");
    assertEquals(await ui.getByText("Shade 5").count(), 0);
    assertEquals(await ui.getById(108).text(), "Bold");
    assertEquals(await ui.getById("302").text(), "Italic");
    assertEquals(await role("status").text(), "Ready\tLn 1");

    const radios = role("group", "Ink").getByRole("radio");
    assertEquals(
      [
        await radios.count(),
        await radios.first().text(),
        await radios.last().text(),
        await radios.nth(2).count(),
      ],
      [2, "Red", "Green", 0],
    );
    const rows = role("table", "Files").getByRole("row");
    assertEquals(
      await rows.filter({ hasText: "Folder" }).getByRole("cell").nth(2).text(),
      "22",
    );
    assertEquals(
      await rows.filter({ hasText: /^Text$/ }).text(),
      "a.txt\tText\t1\t",
    );
    // An item's name is data, so its colon counts.
    assertEquals([
      await role("option", "C:").count(),
      await role("option", "C").count(),
    ], [1, 0]);
    assertEquals(await role("treeitem", "Engine").count(), 0);
    assertEquals(await role("treeitem", "Leaf 29").count(), 1);
  },
);

test(
  "finding a button does not read the table beside it",
  { gallery },
  async ({ gallery: { ui, role, events } }) => {
    await assertControl(role("button", "Ask"), { enabled: true });
    await assertControl(ui.getByLabel("Name"), { value: "" });
    await assertControl(ui.getById(108), { checked: false });
    assertEquals(events(), []);
    await role("row", "r0c0").isEnabled();
    assertEquals(events(), ["asked for row 500"]);
  },
);

test(
  "a screenshot shows the control alone",
  { gallery },
  async ({ gallery: { ui, role, window } }) => {
    const button = await decodePng(await role("button", "Ask").screenshot());
    const { width, height } = window.children({ title: "Ask" })[0].bounds;
    assertEquals([button.width, button.height], [width, height]);
    assertEquals(
      (await decodePng(await ui.screenshot())).width,
      window.bounds.width,
    );
  },
);

test("bitness and superclassing change nothing that is read", {
  a: gallery,
  b: galleryOf(32),
  c: galleryOf(64, "super"),
}, async ({ a, b, c }) => {
  const inside = async ({ ui }) => (await ui.snapshot()).split("\n").slice(1);
  const expected = await inside(a);
  assert(expected.length > 5000);
  assertEquals(await inside(b), expected);
  assertEquals(await inside(c), expected);
  assertStringIncludes(expected.join("\n"), 'cell "r999c3"');
});

test("a Scintilla is read-only when it says so, without the style", {
  gallery: galleryOf(64, "viewer"),
}, async ({ gallery: { ui } }) => {
  const log = ui.getByLabel("Log");
  assertEquals(
    await log.snapshot(),
    'textbox "Log" = "Build failed" [read-only]',
  );
  assertEquals(await ui.getByText("Build failed").count(), 1);
  await assertFails(log.fill("x", brief), TimeoutError, "it is read-only");
});
