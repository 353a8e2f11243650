import { assertEquals, assertFalse, assertMatch } from "@std/assert";
import {
  assertControl,
  AssertionError,
  test,
  TimeoutError,
  within,
} from "../../../mod.ts";
import {
  assertFails,
  brief,
  gallery,
  IDYES,
} from "../../support/controls/gallery.ts";

test(
  "several matches are listed, and so are the nearest to none",
  { gallery },
  async ({ gallery: { ui, role, events } }) => {
    await assertFails(
      role("radio").click(),
      Error,
      "Cannot click radio: 2 controls match",
      'radio "Red" (id 111)',
      'radio "Green" (id 112)',
    );
    await assertFails(role("radio").isChecked(), Error, "2 controls match");
    const { message } = await assertFails(
      role("button", "Sleping").click(brief),
      TimeoutError,
    );
    assertMatch(
      message,
      /^Cannot click button "Sleping" within 400 ms: no control matches\n {2}in: +"Gallery" \(gallery.exe, pid \d+\)\n {2}nearest: +button "Sleeping"/,
    );
    assertMatch(
      (await assertFails(role("button", "Bold").text(brief), TimeoutError))
        .message,
      /nearest: +checkbox "Bold"/,
    );
    await assertFails(
      role("radio").nth(2).text(brief),
      TimeoutError,
      "radio (index 2)",
      'radio "Green"',
    );
    await assertFails(
      within({ title: "Galery" }).getByText("x").text(brief),
      TimeoutError,
      "no window matches",
      '"Gallery"',
    );
    await assertFails(
      ui.getByLabel("Colour").rows(),
      TypeError,
      "it is a combobox and not a table",
    );
    await assertFails(
      role("button", "Ask").check(),
      TypeError,
      "cannot be checked",
    );
    assertEquals(events(), []);
  },
);

test(
  "a timeout says which condition did not hold",
  { gallery },
  async ({ gallery: { ui, role, events } }) => {
    await assertFails(
      role("button", "Sleeping").click(brief),
      TimeoutError,
      "within 400 ms: it is disabled",
    );
    await assertFails(
      role("button", "Paste").click(brief),
      TimeoutError,
      "it is disabled",
    );
    await assertFails(
      role("button", "Covered").click(brief),
      TimeoutError,
      'it is covered by a control of class "Panel"',
    );
    await assertFails(
      ui.getByLabel("Fixed").fill("x", brief),
      TimeoutError,
      "it is read-only",
    );
    await assertFails(
      role("treeitem", "Leaf 1").expand(brief),
      TimeoutError,
      "it has no items below it",
    );
    await role("button", "Sleeping").hover();

    await ui.getByLabel("Colour").expand();
    await assertFails(
      role("checkbox", "Bold").click(brief),
      TimeoutError,
      "a combo box's list is open",
    );
    await ui.getByLabel("Colour").collapse();
    await role("menuitem", "File").click();
    await assertFails(
      role("checkbox", "Bold").click(brief),
      TimeoutError,
      "a menu is open",
    );
    await ui.chooseMenu(["Open"]);
    await role("button", "Ask").click();
    await assertFails(
      role("checkbox", "Bold").check(brief),
      TimeoutError,
      'it is behind the modal dialog "Question"',
    );
    assertEquals(events(), ["201 clicked"]);
  },
);

test(
  "a change that the program refuses is a failure",
  { gallery },
  async ({ gallery: { ui, role } }) => {
    const refused = "the program refused the change: ";
    // Long enough to act in, on a busy machine.
    const wait = { timeout: 1500 };
    await assertFails(
      role("checkbox", "Stuck").check(wait),
      TimeoutError,
      `${refused}it is still unchecked`,
    );
    await assertFails(
      ui.getByLabel("Short").fill("abcdef", wait),
      TimeoutError,
      `${refused}it holds "abc"`,
    );
    await role("tab", "Locked").select();
    await assertFails(
      role("tab", "General").select(wait),
      TimeoutError,
      `${refused}it is not selected`,
    );
    await assertFails(
      role("spinbutton").setValue(13, wait),
      TimeoutError,
      `${refused}it is at 1\n`,
    );
    await assertFails(
      role("slider").setValue(1001),
      RangeError,
      "outside its range of 0 to 1000",
    );
    await assertFails(
      role("slider").setValue(0.5),
      RangeError,
      "whole numbers",
    );
    await assertFails(ui.getByLabel("Digits").fill("1a"), Error, "only digits");
    await assertFails(ui.getByLabel("Name").fill("a\r\nb"), Error, "one line");
    await assertFails(
      ui.getByLabel("Colour").fill("a"),
      Error,
      "use selectOption()",
    );
    await role("radio", "Red").check();
    await assertFails(
      role("radio", "Red").uncheck(),
      Error,
      "by checking another",
    );
  },
);

test(
  "a missing option or menu item lists those that exist, and leaves nothing open",
  { gallery },
  async ({ gallery: { ui, role, events } }) => {
    await assertFails(
      ui.getByLabel("Port").selectOption("COM9", brief),
      TimeoutError,
      'there is no option "COM9"',
      'option "COM0"',
      'option "COM2"',
    );
    await assertFails(
      ui.getByLabel("Port").selectOption(/COM/),
      Error,
      "3 options match",
    );
    await assertFails(
      ui.getByLabel("Port").selectOption("COM9", {
        signal: AbortSignal.timeout(400),
      }),
      DOMException,
    );
    await assertControl(ui.getByLabel("Port"), { expanded: false }, {
      timeout: 0,
    });
    await assertFails(
      ui.chooseMenu(["File", "Opne"], brief),
      TimeoutError,
      'there is no menu item "Opne"',
      'menuitem "Open"',
      'menuitem "Wrap"',
    );
    await assertFails(
      ui.chooseMenu(["File", "Print"], brief),
      TimeoutError,
      '"Print" is disabled',
    );
    await assertFails(
      ui.chooseMenu(["File", "Recent"]),
      Error,
      "opens a submenu",
    );
    await assertFails(
      ui.chooseMenu(["File", "Open", "More"]),
      Error,
      "has no submenu",
    );
    await role("table", "Files").click({ button: "right" });
    await assertFails(
      ui.chooseMenu(["Paste"], brief),
      TimeoutError,
      'menuitem "Recent"',
    );
    assertEquals(await role("menu").count(), 1);
    await role("checkbox", "Bold").check();
    assertEquals(events(), ["108 clicked"]);
  },
);

test(
  "assertControl shows what was expected and what there is",
  { gallery },
  async ({ gallery: { ui, role } }) => {
    const error = await assertFails(
      assertControl(ui.getByLabel("Fixed"), {
        enabled: true,
        value: "Version 2",
      }, brief),
      AssertionError,
      'expected:   "Version 2"',
      'actual:     "Version 1"',
    );
    assertEquals([error.expected, error.actual], ["Version 2", "Version 1"]);
    const files = role("table", "Files");
    const first = ["a.txt", "Text", "1", ""];
    await assertControl(files, {
      rows: [first, ["R&D:", /Folder/, "22", /語/]],
    });
    await assertFails(
      assertControl(
        files,
        { rows: [first, ["R&D:", /Folder/, "23", /語/]] },
        brief,
      ),
      AssertionError,
      "the row at index 1 differs",
      '["R&D:", /Folder/, "23", /語/]',
      '["R&D:", "Folder 😀", "22"',
      "(5000 characters)",
    );
    await assertFails(
      assertControl(files, { rows: [first] }, brief),
      AssertionError,
      "there are 2 rows instead of 1",
    );
    await assertFails(
      assertControl(role("radio"), { count: 3 }, brief),
      AssertionError,
      "actual:     2",
      'radio "Red"',
    );
    await assertFails(
      assertControl(role("radio"), { visible: false }, brief),
      AssertionError,
      'radio "Red"',
    );
    await assertFails(
      assertControl(role("button", "Hidden"), { visible: true }, brief),
      AssertionError,
      "no control matches",
    );
    await assertFails(
      assertControl(role("button", "Ask"), { checked: false }),
      TypeError,
      "cannot be checked",
    );
    await assertControl(role("radio"), { count: 2, visible: true });
    await assertControl(role("progressbar"), { value: 40 });
    await ui.chooseMenu(["Program", "Wake"]);
    await assertControl(role("button", "Sleeping"), {
      enabled: true,
      text: /^Sleep/,
    });
  },
);

test("a password is never read", { gallery }, async ({ gallery: { ui } }) => {
  const field = ui.getByLabel("Password");
  assertEquals(await field.value(), "•••••••");
  const said = [await ui.snapshot()];
  await field.fill("correct horse");
  assertEquals(await field.text(), "•".repeat(13));
  assertEquals(await ui.getByText(/horse/).count(), 0);
  said.push(
    (await assertFails(assertControl(field, { value: "battery" }), TypeError))
      .message,
  );
  said.push((await assertFails(field.fill("battery\nstaple"), Error)).message);
  said.push((await assertFails(field.fill("battery\0"), TypeError)).message);
  said.push(await ui.snapshot());
  assertFalse(/hunter|horse|battery/.test(said.join()));
});

test(
  "a window covers its dialogs, and a control only itself",
  { gallery },
  async ({ gallery: { window, role } }) => {
    await role("button", "Ask").click();
    for (const scope of [window, { title: "Gallery" }]) {
      assertEquals(
        await within(scope).getById(IDYES).count(),
        1,
      );
    }
    const [panel] = window.children({ className: "Panel" }).filter((panel) =>
      panel.children().length
    );
    assertEquals(await within(panel).snapshot(), 'pane\n  button "Far"');
    const dialog = within({ title: "Question" });
    assertEquals(await dialog.getByRole("checkbox").count(), 0);
    await dialog.getById(IDYES).click();
    await assertControl(dialog, { visible: false });
  },
);
