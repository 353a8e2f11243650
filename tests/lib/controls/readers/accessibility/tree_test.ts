// Trees as toolkits report them that cannot be run here. WPF is tested for real.
import { assertEquals, assertRejects } from "@std/assert";
import { ElementControl } from "../../../../../lib/controls/readers/accessibility/element_control.ts";
import { mayHoldMatch } from "../../../../../lib/controls/readers/accessibility/lists.ts";
import { Provider } from "../../../../../lib/controls/readers/accessibility/provider.ts";
import { buildTree } from "../../../../../lib/controls/readers/accessibility/tree.ts";
import { Impossible } from "../../../../../lib/controls/model/errors.ts";
import {
  drawTree,
  readTree,
} from "../../../../../lib/controls/query/snapshot.ts";
import * as acc from "../../../../../lib/win32/oleacc.ts";
import * as uia from "../../../../../lib/win32/uiautomationcore.ts";

function node(properties, children) {
  return {
    properties,
    partial: false,
    children: children.map((child, index) => ({
      ...child,
      segment: { index },
    })),
  };
}

function element(type, name, more = {}, ...children) {
  return node({
    api: "uia",
    patterns: true,
    // A custom control's type has no meaning, and so no constant.
    type: uia[`UIA_${type}ControlTypeId`] ?? 50025,
    name,
    bounds: [0, 0, 100, 100],
    ...more,
  }, children);
}

const pane = (...children) => element("Custom", "", {}, ...children);

function controlOf(raw) {
  return new ElementControl(buildTree(raw).root, new Provider({ window: 1 }));
}

async function outline(...elements) {
  const controls = await controlOf(pane(...elements)).children({});
  return drawTree(await readTree(controls)).split("\n");
}

Deno.test("patterns give states and values", async () => {
  assertEquals(
    await outline(
      element("CheckBox", "On", { toggle: 1 }),
      element("CheckBox", "Some", { toggle: 2 }),
      element("Button", "Bold", { toggle: 0, enabled: false }),
      element("RadioButton", "Chosen", { selected: true }),
      element("Edit", "Notes:", { value: "a b", readOnly: true }),
      element("Slider", "Zoom", { position: 0, value: "0%" }),
      element("Window", "Confirm", { isDialog: true }),
      element("Document", "Page", { hasText: true, readOnly: true }),
    ),
    [
      'checkbox "On" [checked]',
      'checkbox "Some" [mixed]',
      'button "Bold" [disabled]',
      'radio "Chosen" [checked]',
      'textbox "Notes" = "a b" [read-only]',
      'slider "Zoom" = 0',
      'dialog "Confirm"',
      'pane "Page"',
    ],
  );
  const lines = controlOf(element("Edit", "", { value: "a\r\nb\rc" }));
  assertEquals(await lines.text(), "a\nb\nc");
  const slider = controlOf(element("Slider", "", { min: -5, max: 5 }));
  assertEquals(await slider.range(), { min: -5, max: 5 });
  await assertRejects(() => slider.value(), Impossible, "gives no value");
});

Deno.test("frames, templates and hidden controls are left out", async () => {
  assertEquals(
    await outline(
      element("TitleBar", "", {}, element("Button", "Close")),
      element("MenuBar", "", { id: "MenuBar" }, element("MenuItem", "File")),
      element("MenuBar", "Own", { id: "MenuBar", framework: "XAML" }),
      element("Custom", "", { isControl: false }, element("Button", "Inner")),
      element("Button", "Collapsed", { offscreen: true, bounds: undefined }),
      element("Button", "Below", { offscreen: true, bounds: [0, 900, 9, 9] }),
      element("Button", "Clipped", { offscreen: true, scrollsIntoView: true }),
      element(
        "Tree",
        "",
        {},
        element("TreeItem", "Shut", { expansion: 0 }, element("TreeItem", "A")),
        element("TreeItem", "Open", { expansion: 1 }, element("TreeItem", "B")),
        element("TreeItem", "", { expansion: 3 }, element("Text", "Leaf:")),
      ),
    ),
    [
      'menu "Own"',
      'button "Inner"',
      'button "Below"',
      'button "Clipped"',
      "tree",
      '  treeitem "Shut"',
      '  treeitem "Open" [expanded]',
      '    treeitem "B"',
      '  treeitem "Leaf:"',
    ],
  );
});

Deno.test("a table may list its cells with no rows around them, as Qt's does", async () => {
  const titles = ["Name", "Size"].map((name) => element("HeaderItem", name));
  const rows = [["a:", "1"], ["b", ""]];
  const cells = rows.flatMap((names, row) =>
    names.map((name) => element("DataItem", name, { row }))
  );
  const table = (more) =>
    controlOf(element("Table", "", more, ...titles, ...cells));
  assertEquals(await table({}).columns(), ["Name", "Size"]);
  assertEquals(await table({}).rows(), rows);
  await assertRejects(
    () => table({ rowCount: 500 }).rows(),
    Impossible,
    "only 2 of its 500 rows",
  );
});

Deno.test("a field takes the label that is beside it, whatever their order", async () => {
  const label = (name, x, y) =>
    element("Text", name, { bounds: [x, y, 40, 20] });
  const field = (value, x, y) =>
    element("Edit", "", { value, bounds: [x, y, 40, 20] });
  const fields = async (...elements) =>
    (await outline(...elements)).filter((line) => line.startsWith("textbox"));
  const expected = ['textbox "First" = "1"', 'textbox "Last" = "2"'];
  assertEquals(
    await fields(
      label("First", 0, 0),
      label("Last", 0, 30),
      field("1", 50, 0),
      field("2", 50, 30),
    ),
    expected,
  );
  assertEquals(
    await fields(
      label("First", 50, 0),
      field("1", 0, 0),
      label("Last", 50, 30),
      field("2", 0, 30),
    ),
    expected,
  );
});

Deno.test("a click goes to the part of an item that shows", async () => {
  const item = (name, bounds, ...children) =>
    element("TreeItem", name, { bounds, expansion: 1 }, ...children);
  const tree = controlOf(element(
    "Tree",
    "",
    {},
    item("Parent", [0, 0, 100, 60], item("Child", [10, 20, 90, 40])),
    item("Cut", [0, 90, 100, 20]),
    item("Away", [0, 110, 100, 20]),
  ));
  const areas = (await tree.children({})).map((item) => item.area("body"));
  assertEquals((await Promise.all(areas)).map((area) => area?.bounds), [
    { x: 0, y: 0, width: 100, height: 20 },
    { x: 0, y: 90, width: 100, height: 10 },
    undefined,
  ]);
});

Deno.test("the first items of a list decide whether a search reads the rest", () => {
  const { root } = buildTree(element(
    "List",
    "",
    {},
    element("ListItem", "One", {}, element("Button", "Remove")),
  ));
  const searches = [{}, ["option"], ["button"], ["link"], { byId: true }]
    .map((roles) => Array.isArray(roles) ? { roles } : roles);
  assertEquals(
    searches.map((search) => mayHoldMatch(root, search)),
    [true, true, true, false, false],
  );
});

Deno.test("MSAA's two bits tell a scrolled item from a hidden control", async () => {
  const object = (role, name, state, ...children) =>
    node({ api: "msaa", role, name, state, value: "" }, children);
  const both = acc.STATE_SYSTEM_INVISIBLE | acc.STATE_SYSTEM_OFFSCREEN;
  assertEquals(
    await outline(
      object(acc.ROLE_SYSTEM_PUSHBUTTON, "Hidden", both),
      object(
        acc.ROLE_SYSTEM_LIST,
        "List",
        acc.STATE_SYSTEM_UNAVAILABLE,
        object(acc.ROLE_SYSTEM_LISTITEM, "Scrolled", both),
        object(acc.ROLE_SYSTEM_LISTITEM, "Gone", acc.STATE_SYSTEM_INVISIBLE),
      ),
    ),
    ['listbox "List" [disabled]', '  option "Scrolled" [disabled]'],
  );
});
