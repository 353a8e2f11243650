import {
  assert,
  assertEquals,
  assertFalse,
  assertLess,
  assertMatch,
  assertRejects,
} from "@std/assert";
import { testWindow, waitForWindow } from "../../../../desktop.ts";
import { test } from "../../../../harness.ts";
import { now } from "../../../../lib/base/clock.ts";
import { eventually } from "../../../support/windows/host.ts";
import { peer } from "../../../support/windows/input_peer.ts";

const popup = ({ main }, className) =>
  waitForWindow({ pid: main.pid, className });

test("clicks stay single, without a pause", { peer }, async ({ peer }) => {
  const start = now();
  for (let click = 0; click < 20; click++) await peer.main.click();
  assertLess(now() - start, 19 * 500);
  await peer.main.click({ count: 2 });
  await peer.main.click();
  assertEquals(
    (await peer.log()).replace(/@\S+| up\S+/g, ""),
    `${"down ".repeat(21)}double down`,
  );
});

test("a click far from the last is no drag", { peer }, async ({ peer }) => {
  const { width, height } = peer.main.bounds;
  for (let click = 0; click < 60; click++) {
    const [x, y] = [(width >> 1) + click % 2 * 40, height >> 1];
    await peer.main.click({ x, y });
    // Both Windows and Wine may report a move to where the pointer already is.
    const events = (await peer.ask("log"))
      .filter((event) => !/^move/.test(event) && event !== `drag@${x},${y}`);
    assertEquals(events, [`down@${x},${y}`, `up@${x},${y}`]);
  }
});

test("a context menu takes clicks and keys", { peer }, async ({ peer }) => {
  const ways = [
    (menu) => menu.click(),
    (menu) => {
      const [{ x, y }, frame] = [menu.bounds, peer.main.bounds];
      return peer.main.click({ x: x - frame.x + 15, y: y - frame.y + 10 });
    },
    (menu) => menu.press("Down").then(() => menu.press("Enter")),
    (menu) => menu.hover().then(() => peer.main.press("Enter")),
  ];
  for (const choose of ways) {
    await peer.main.click({ button: "right" });
    await choose(await popup(peer, "#32768"));
    assertMatch(await peer.log(), /picked/);
  }
});

test("a combo box's list takes a click", { peer }, async ({ peer }) => {
  await peer.control("ComboBox").click();
  const list = await popup(peer, "ComboLBox");
  await list.click();
  assertEquals(await peer.log(), "selected:1");
  assertFalse(list.visible);
  await assertRejects(() => list.click(), Error, "it is hidden");
});

test("a menu is not clicked in place of a control beneath it", {
  peer,
}, async ({ peer }) => {
  const button = peer.control("Ask");
  const [{ x, y }, frame] = [button.bounds, peer.main.bounds];
  await peer.main.click({
    x: x - frame.x + 2,
    y: y - frame.y - 5,
    button: "right",
  });
  await popup(peer, "#32768");
  await assertRejects(
    () => button.click({ x: 15, y: 5 }),
    Error,
    "covers that point",
  );
});

test("what is disabled is refused, with the cause", {
  peer,
}, async ({ peer }) => {
  const [off, ask] = [peer.control("Off"), peer.control("Ask")];
  assertEquals([peer.main.enabled, ask.enabled, off.enabled], [
    true,
    true,
    false,
  ]);
  await assertRejects(() => off.click(), Error, ": it is disabled");
  await off.hover();

  await ask.click();
  await waitForWindow({ owner: peer.main });
  assertEquals([peer.main.enabled, ask.enabled], [false, false]);
  for (
    const send of [
      () => ask.click(),
      () => peer.main.click({ x: 20, y: 380 }),
      () => peer.main.type("x"),
      () => peer.main.scroll({ deltaY: 1 }),
    ]
  ) await assertRejects(send, Error, 'disabled by its modal dialog "Question"');
});

test("hover moves the pointer, and presses nothing", {
  peer,
}, async ({ peer }) => {
  await peer.main.hover({ x: 77, y: 301 });
  const events = await peer.ask("log");
  assertEquals(events.at(-1), "move@77,301");
  assert(events.every((event) => event.startsWith("move@")));
});

test("modifiers are held for a click", { peer }, async ({ peer }) => {
  await peer.main.click({ modifiers: ["Control", "shift"] });
  assertEquals(
    await peer.log(),
    "+11 +10 ctrl+shift+down@250,200 ctrl+shift+up@250,200 -10 -11",
  );
  await peer.main.click({ modifiers: ["Alt"] });
  assertMatch(await peer.log(), /^\+12 down\S+ up\S+ .*-12$/);
  assertEquals(await peer.ask("held"), []);
});

test("the wheel turns in all four directions", { peer }, async ({ peer }) => {
  await peer.main.scroll({ deltaY: 2, deltaX: -1 });
  assertEquals(await peer.log(), "wheel:-120 wheel:-120 hwheel:-120");
  await peer.main.scroll({ deltaY: -1, deltaX: 1, modifiers: ["Ctrl"] });
  assertEquals(await peer.log(), "+11 ctrl+wheel:120 ctrl+hwheel:120 -11");
});

test("a drag goes in steps, to a point or a control", {
  peer,
}, async ({ peer }) => {
  await peer.main.drag({ x: 100, y: 200, to: { x: 160, y: 290 }, steps: 3 });
  // The system adds moves of its own.
  assertMatch(
    (await peer.ask("log")).join(" "),
    /down@100,200 .*drag@120,230 .*drag@140,260 .*drag@160,290 .*up@160,290/,
  );
  await peer.main.drag({ to: { x: -50 }, steps: 1 });
  assertEquals(await peer.log(), "down@250,200 up@-50,200");

  const edit = peer.control("Edit");
  await peer.main.drag({ to: edit });
  const [{ x, y }, frame] = [edit.bounds, peer.main.bounds];
  assert(
    (await peer.log()).endsWith(`up@${x - frame.x + 150},${y - frame.y + 25}`),
  );
});

test("a drag that fails or is aborted leaves nothing down", {
  peer,
}, async ({ peer }) => {
  const modifiers = ["Shift"];
  await assertRejects(
    () => peer.main.drag({ to: { x: -30_000 }, modifiers }),
    Error,
    "is off the screen",
  );
  assertEquals(await peer.ask("held"), []);

  const controller = new AbortController();
  const { signal } = controller;
  const dragging = assertRejects(
    () => peer.main.drag({ to: { x: 9 }, steps: 10_000, modifiers, signal }),
    Error,
    "enough",
  );
  await eventually(async () => (await peer.ask("held")).includes("01"));
  controller.abort(new Error("enough"));
  await dragging;
  assertEquals(await peer.ask("held"), []);
});

test("a drag that nothing has captured stops short of another program", {
  other: testWindow({ title: "Bystander", x: 700, y: 100 }),
  peer,
}, async ({ other, peer }) => {
  await assertRejects(
    () => peer.main.drag({ to: other, button: "middle", steps: 1 }),
    Error,
    'belongs to "Bystander"',
  );
  await other.minimize();
  await peer.main.activate();
  await assertRejects(
    () => peer.main.drag({ to: other }),
    Error,
    "that is hidden or covered",
  );
  assertEquals(await peer.ask("held"), []);
});

test("bad options are refused", { peer }, async ({ peer: { main, log } }) => {
  for (
    const [send, type, message] of [
      [() => main.click({ modifiers: ["A"] }), TypeError, "as modifiers"],
      [() => main.click({ modifiers: "Ctrl" }), TypeError, "as modifiers"],
      [() => main.click({ timeout: -1 }), RangeError, "the timeout -1"],
      [() => main.hover({ count: 2 }), TypeError, "as hover options"],
      [() => main.scroll({}), TypeError, "give deltaX or deltaY"],
      [() => main.scroll({ deltaY: 0.5 }), RangeError, "as deltaY"],
      [() => main.drag({}), TypeError, "as a drag's destination"],
      [() => main.drag({ to: { x: "1" } }), TypeError, "as x"],
      [() => main.drag({ to: {}, steps: 0 }), RangeError, "as steps"],
      [() => main.type("a", { delay: -1 }), RangeError, "as delay"],
      [() => main.press("a", { delay: 1 }), TypeError, "as press options"],
    ]
  ) await assertRejects(send, type, message);
  assertEquals(await log(), "");
});
