import {
  assert,
  assertEquals,
  assertLess,
  assertMatch,
  assertRejects,
} from "@std/assert";
import { timeoutOf } from "../../../../lib/base/wait.ts";
import { testWindow } from "../../../../fixtures/test_window.ts";
import { now } from "../../../../lib/base/clock.ts";
import { TimeoutError } from "../../../../lib/base/errors.ts";
import { findWindow, listWindows, waitForWindow } from "../../../../desktop.ts";
import { backend } from "../../../../lib/desktop/platform.ts";
import { test } from "../../../../harness.ts";
import { eventually, host } from "../../../support/windows/host.ts";

test("controls are listed under their window, and never at the top level", {
  host,
}, async ({ host }) => {
  const window = await host.open();
  const wait = waitForWindow({
    pid: host.pid,
    className: "Button",
    visible: "any",
  }, { timeout: 500 });
  await Promise.all([
    assertRejects(() => wait, TimeoutError),
    host.tell("controls", window.id),
  ]);
  const classes = (query) =>
    window.children(query).map(({ className }) => className);
  assertEquals(classes(), ["Edit", "Edit", "Button"]);
  assertEquals(classes({ visible: false }), ["Static"]);
  assertEquals(classes({ title: "Push" }), ["Button"]);

  const [button] = window.children({ title: "Push" });
  assertEquals(await button.text(), "Push");
  const { x, y } = button.bounds;
  await button.move({ x: x + 7, y: y + 9 });
  assertEquals(button.bounds, { x: x + 7, y: y + 9, width: 80, height: 30 });
  await host.hide(window.id);
  assertEquals(classes(), []);
});

test(
  "close rejects with what the window did instead",
  { host },
  async ({ host }) => {
    const window = await host.open();
    const close = () => window.close({ timeout: 50 });
    await host.tell("onclose", window.id, 1);
    await assertRejects(close, TimeoutError, "it stayed open");
    await host.open("Save changes?", window);
    await assertRejects(
      close,
      TimeoutError,
      'it shows the dialog "Save changes?"',
    );

    const tray = await host.open();
    await host.tell("onclose", tray.id, 2);
    await assertRejects(() => tray.close({ timeout: 0 }), TimeoutError);
    await eventually(() => !tray.visible);
    await assertRejects(
      () => tray.close({ timeout: 0 }),
      TimeoutError,
      "it is hidden, but still exists",
    );
  },
);

test(
  "a move that the window overrules is an error",
  { host },
  async ({ host }) => {
    const window = await host.open();
    const { message } = await assertRejects(
      () => window.move({ width: 20 }, { timeout: 100 }),
      TimeoutError,
    );
    assertMatch(message, /^Cannot move .* within 100 ms: it has \d+x\d+ at/);
  },
);

test("a move is sent again when the window rescales itself", {
  host,
}, async ({ host }) => {
  const window = await host.open();
  await host.tell("onmove", window.id, 1);
  const bounds = { x: 500, y: 100, width: 300, height: 200 };
  await window.move(bounds);
  assertEquals(window.bounds, bounds);
});

test("a move allows for rounding", { host }, async ({ host }) => {
  const window = await host.open();
  await window.move({ x: 201 });
  await window.move({ x: 202 });
  assertEquals(window.bounds.x, 202);
  await host.tell("onmove", window.id, 2);
  await window.move({ x: 301, y: 151, width: 401, height: 301 });
  const [left, top] = (await host.ask("rect", window.id)).split(" ");
  assertEquals([left % 2, top % 2], [0, 0]);
  assertLess(Math.abs(window.bounds.x - 301), 2);
});

test(
  "restoring shows a hidden window, or fails",
  { host },
  async ({ host }) => {
    const window = await host.hidden();
    await host.tell("controls", window.id);
    const [edit] = window.children({ className: "Edit", visible: "any" });
    await assertRejects(
      () => edit.restore({ timeout: 50 }),
      TimeoutError,
      "it stayed hidden",
    );
    await window.restore();
    assert(window.visible);
  },
);

test("activating the owner of a modal dialog brings up the dialog", {
  host,
  other: testWindow(),
}, async ({ host, other }) => {
  const owner = await host.open();
  const dialog = await host.open("Modal", owner);
  await host.tell("disable", owner.id);
  await other.activate();
  await owner.activate();
  assertEquals(await host.front(), dialog.id);
});

test(
  "windows that vanish in mid-listing do no harm",
  { host },
  async ({ host }) => {
    const steady = await host.open();
    await host.tell("churn");
    const seen = new Set();
    await eventually(() => {
      const windows = listWindows({ pid: host.pid, visible: "any" });
      assert(windows.some(({ id }) => id === steady.id));
      for (const { id, className, title } of windows) {
        assert(className !== "", `"${title}" has no class`);
        seen.add(id);
      }
      return seen.size > 100;
    });
  },
);

test("a hung window stalls nothing, and is named as the cause", {
  host,
  other: testWindow(),
}, async ({ host, other }) => {
  const hung = await host.open("Frozen");
  await other.activate();
  await host.tell("hang");

  // The program never answers again, so a call that waited for it would never return.
  assertEquals(findWindow({ pid: host.pid }).title, "Frozen");
  assertEquals((await hung.screenshot())[1], "P".charCodeAt(0));
  const brief = { timeout: 100 };
  await assertRejects(
    () => hung.text(brief),
    TimeoutError,
    "it does not answer",
  );
  await assertRejects(() => hung.minimize(brief), TimeoutError);
  await assertRejects(() => hung.move({ x: 5 }, brief), TimeoutError);
  await assertRejects(() => hung.activate(brief), Error, "it is hung");
  assertEquals(backend().foreground(), other.id);

  await eventually(() => backend().obstacles(hung.id).hung);
  const start = now();
  await assertRejects(() => hung.activate(), Error, "it is hung");
  assertLess(now() - start, timeoutOf({}) / 2);
  await assertRejects(() => hung.close(brief), TimeoutError, "it is hung");
  await assertRejects(() => hung.type("x"), Error, "it is hung");
  await other.activate();
});
