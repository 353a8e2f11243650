import {
  assert,
  assertEquals,
  assertFalse,
  assertGreater,
  assertMatch,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { desktop } from "../../../fixtures/desktop.ts";
import { testWindow } from "../../../fixtures/test_window.ts";
import { TimeoutError } from "../../../lib/base/errors.ts";
import { foregroundWindow } from "../../../desktop.ts";
import { test } from "../../../harness.ts";
import { eventually, host, windowHost } from "../../support/windows/host.ts";
import { decodePng } from "../../support/windows/png.ts";

const BLUE = 0x3366cc;

test(
  "a window moves, keeping what is not given",
  { host },
  async ({ host }) => {
    const window = await host.open();
    await window.move({ x: 210, y: 160, width: 420, height: 310 });
    assertEquals(window.bounds, { x: 210, y: 160, width: 420, height: 310 });
    await window.move({ x: 90, height: undefined });
    assertEquals(window.bounds, { x: 90, y: 160, width: 420, height: 310 });
    await assertRejects(
      () => window.move({ width: 0 }),
      RangeError,
      "as width",
    );
    await assertRejects(
      () => window.move({ left: 1 }),
      TypeError,
      "any of x, y",
    );
  },
);

test(
  "a window is maximized, minimized and restored",
  { host },
  async ({ host }) => {
    const window = await host.open();
    const { width } = window.bounds;
    const state = () => [window.minimized, window.maximized, window.visible];
    await window.maximize();
    assertEquals(state(), [false, true, true]);
    assertGreater(window.bounds.width, width);
    await window.minimize();
    assertEquals(state(), [true, false, true]);
    await assertRejects(() => window.screenshot(), Error, "it is minimized");
    await window.restore();
    assertEquals(state(), [false, false, true]);
    assertEquals(window.bounds.width, width);
  },
);

test("moving a maximized window restores it", { host }, async ({ host }) => {
  const window = await host.open();
  await window.maximize();
  await window.move({ x: 200, y: 150 });
  assertFalse(window.maximized);
  assertEquals([window.bounds.x, window.bounds.y], [200, 150]);
});

test(
  "activation restores a minimized window",
  { other: testWindow(), host },
  async ({ host }) => {
    const window = await host.open();
    await window.minimize();
    await window.activate();
    assertFalse(window.minimized);
    assertEquals(await host.front(), window.id);
  },
);

test(
  "a hidden window is neither activated nor captured",
  { host },
  async ({ host }) => {
    const window = await host.hidden();
    await assertRejects(
      () => window.activate({ timeout: 20 }),
      TimeoutError,
      "it is hidden",
    );
    await assertRejects(() => window.screenshot(), Error, "it is hidden");
  },
);

test("200 activations alternate between two programs without a miss", {
  one: host,
  two: windowHost(),
}, async ({ one, two }) => {
  const windows = [await one.open(), await two.open()];
  const misses = [];
  for (let turn = 0; turn < 200; turn++) {
    const window = windows[turn % 2];
    await window.activate();
    // The other program's word counts too: it shares no code with winrig.
    const seen = [foregroundWindow()?.id, await [two, one][turn % 2].front()];
    if (seen.some((id) => id !== window.id)) misses.push({ turn, seen });
  }
  assertEquals(misses, []);
});

test("a closed window keeps its name, and says that it has gone", {
  window: testWindow({ title: "Short-lived" }),
}, async ({ window }) => {
  await window.close();
  assertEquals([window.exists, window.visible, window.minimized], [
    false,
    false,
    false,
  ]);
  assertEquals([window.title, window.pid], ["Short-lived", Deno.pid]);
  assertMatch(`${window}`, /^"Short-lived" \(deno(\.exe)?, pid \d+\)$/);
  assertMatch(Deno.inspect(window), /^DesktopWindow 0x[\da-f]+ "Short-lived"/);
  await window.close();
  assertThrows(() => window.bounds, Error, "it has gone");
  for (
    const action of [
      "activate",
      "minimize",
      "maximize",
      "restore",
      "screenshot",
      "move",
    ]
  ) {
    await assertRejects(() => window[action]({}), Error, "it has gone");
  }
});

test(
  "an aborted request is not sent",
  { window: testWindow() },
  async ({ window }) => {
    const signal = AbortSignal.abort(new Error("enough"));
    await assertRejects(() => window.close({ signal }), Error, "enough");
    await window.move({ x: 200 });
    assert(window.exists);
  },
);

test(
  "screenshots show the window where its bounds say",
  { desktop, host },
  async ({ desktop, host }) => {
    const window = await host.open();
    await window.move({ x: 500, y: 400, width: 301, height: 203 });
    await eventually(async () => {
      const { width, height, colourAt } = decodePng(await window.screenshot());
      assertEquals([width, height], [301, 203]);
      // The title bar is at the top, so the rows are the right way up.
      return colourAt(20, 180) === BLUE && colourAt(280, 60) === BLUE &&
        colourAt(150, 8) !== BLUE;
    });
    const { colourAt, ...picture } = decodePng(await desktop.screenshot());
    const { x, y, width, height } = desktop.bounds;
    assertEquals([picture.width, picture.height], [width, height]);
    assertEquals(colourAt(520 - x, 580 - y), BLUE);
    assert(colourAt(480 - x, 580 - y) !== BLUE);
  },
);
