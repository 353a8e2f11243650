import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { testWindow } from "../../../../fixtures/test_window.ts";
import { desktop, DesktopWindow } from "../../../../desktop.ts";
import { test } from "../../../../harness.ts";
import { eventually, host, windowHost } from "../../../support/windows/host.ts";
import { usKeyboard } from "../../../support/requirements.ts";

/** Asserts on all that the program has received, once that many events are there. */
async function assertInput(host, expected) {
  let input = "";
  await eventually(async () =>
    (input += await host.ask("input")).split(" ").length >
      expected.split(" ").length
  );
  assertEquals(input.trim(), expected);
}

async function openForm(host) {
  const window = await host.open();
  await host.tell("controls", window.id);
  const [first, second] = window.children({ className: "Edit" });
  return { window, first, second };
}

async function assertText(control, expected) {
  await eventually(async () =>
    (await control.text()).length >= expected.length
  );
  assertEquals(await control.text(), expected);
}

test("text is typed literally, in any script", { host }, async ({ host }) => {
  const { window, first } = await openForm(host);
  const text = "{ENTER} ^a %F +x ~ (é) Привет 世界 مرحبا 👩‍👩‍👧\tend";
  await window.type(`${text}\nsecond\r\nthird`);
  await assertText(first, `${text}\r\nsecond\r\nthird`);
});

test("long text arrives whole and in order", { host }, async ({ host }) => {
  const { window, first } = await openForm(host);
  const text = Array.from({ length: 300 }, (_, index) => index).join(" ");
  await window.type(text);
  await assertText(first, text);
});

test(
  "a chord goes down in order and up in reverse",
  { host },
  async ({ host }) => {
    const window = await host.open();
    await window.press("Ctrl+Shift+S");
    await assertInput(host, "+11 +10 +53 -53 -10 -11");
    await window.press("Delete");
    await window.press("F5");
    await assertInput(host, "+2Ee -2Ee +74 -74");
    await assertRejects(
      () => window.press("Ctrl+世"),
      RangeError,
      "layout has no such key",
    );
    await window.press("Home");
    await assertInput(host, "+24e -24e");
  },
);

test(
  { name: "a key that needs Shift gets it", requires: usKeyboard },
  { host },
  async ({ host }) => {
    const { window, first } = await openForm(host);
    for (const chord of ["a", "Shift+a", "+", "?"]) await window.press(chord);
    await assertText(first, "aA+?");
  },
);

test("clicks land on the very pixel", { host }, async ({ host }) => {
  const window = await host.open();
  await window.move({ x: 333, y: 222, width: 300, height: 200 });
  await window.click();
  await assertInput(host, "left up@483,322");
  await window.click({ x: 41, y: 77, button: "right" });
  await assertInput(host, "right up@374,299");
  await window.click({ x: 250, y: 150, button: "middle" });
  await assertInput(host, "middle up@583,372");
  await window.click({ x: 100, y: 150, count: 2 });
  await assertInput(host, "left up@433,372 double up@433,372");
});

test("a control is clicked, and typed into only when it has the keyboard", {
  host,
}, async ({ host }) => {
  const { window, first, second } = await openForm(host);
  await assertRejects(
    () => second.type("lost"),
    Error,
    "another control has the keyboard",
  );
  await second.click();
  await second.type("found");
  await assertText(second, "found");
  assertEquals(await first.text(), "");
  await window.children({ title: "Push" })[0].click();
  await assertInput(host, "pushed");
});

test("nothing is sent to a window that is not in front", {
  host,
  other: windowHost(),
}, async ({ host, other }) => {
  const behind = await host.open("Behind");
  const front = await other.open("Bystander");
  for (
    const send of [
      () => behind.type("x"),
      () => behind.press("Enter"),
      () => behind.click(),
    ]
  ) {
    const { message } = await assertRejects(send);
    assertMatch(
      message,
      /"Behind" .*: it is not in front\n {2}in front: {3}"Bystander"/,
    );
  }
  await front.press("F1");
  await assertInput(other, "+70 -70");
  assertEquals(await host.ask("input"), "");
});

test("typing stops when the foreground is lost", {
  thief: testWindow({ title: "Thief" }),
  host,
}, async ({ thief, host }) => {
  const window = await host.open();
  await host.tell("trap", window.id, thief.id);
  const { message } = await assertRejects(() =>
    window.type(`!${"x".repeat(50_000)}`)
  );
  assertMatch(message, /lost the foreground after \d+ of 50001 keystrokes/);
});

test(
  "a click is refused outside the window, off the screen and under a popup",
  { desktop, host },
  async ({ desktop, host }) => {
    const window = await host.open();
    await assertRejects(
      () => window.click({ x: 5000 }),
      RangeError,
      "it measures",
    );
    await assertRejects(() => window.click({ x: -1 }), RangeError, "as x");
    await assertRejects(
      () => window.click({ button: "back" }),
      TypeError,
      "as button",
    );
    await assertRejects(
      () => window.click({ count: 0 }),
      RangeError,
      "as count",
    );

    // Never activated, since Wine would raise the owner over it afterwards.
    const popup = new DesktopWindow(await host.create("Palette", window.id));
    await host.tell("reveal", popup.id);
    await popup.move(window.bounds);
    const { message } = await assertRejects(() => window.click());
    assertMatch(message, /"Palette" .* covers that point/);

    await popup.close();
    await window.move({ x: desktop.bounds.x - 100 });
    await window.activate();
    await assertRejects(() => window.click({ x: 20 }), Error, "off the screen");
    assert(!(await host.ask("input")).includes("left"));
  },
);
