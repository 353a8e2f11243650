import {
  assertEquals,
  assertLess,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { timeoutOf } from "../../../lib/base/wait.ts";
import { now, sleep } from "../../../lib/base/clock.ts";
import { TimeoutError } from "../../../lib/base/errors.ts";
import { activate, tacticTimeout } from "../../../lib/desktop/activation.ts";
import { scriptedDesktop } from "../../support/windows/scripted_desktop.ts";

const refuse = () => {};
const grant = (state, id) => state.front = id;

function run({ system, target }, options = {}) {
  return activate(system, target, options);
}

Deno.test("activation escalates in order, and stops at what works", async () => {
  const desk = scriptedDesktop({
    ask: refuse,
    attach: refuse,
    alt: grant,
    more: grant,
  });
  await run(desk);
  assertEquals(desk.calls, ["ask", "attach", "alt"]);
});

Deno.test("activation leaves alone a window that is in front", async () => {
  const desk = scriptedDesktop({ ask: grant }, { front: 1 });
  await run(desk);
  assertEquals(desk.calls, []);
});

Deno.test("activation waits out a moment with no foreground", async () => {
  let switched;
  const desk = scriptedDesktop({
    ask(state) {
      state.front = 0;
      switched = sleep(5).then(() => state.front = 1);
    },
    alt: refuse,
  });
  await run(desk);
  await switched;
  assertEquals(desk.calls, ["ask"]);
});

Deno.test("activation starts over when every tactic is refused at first", async () => {
  let asked = 0;
  const desk = scriptedDesktop({
    ask: (state, id) => ++asked === 2 && grant(state, id),
    alt: refuse,
  });
  await run(desk);
  assertEquals(desk.calls, ["ask", "alt", "ask"]);
});

Deno.test("activation restores first, also a minimized window that is in front", async () => {
  for (const front of [1, 2]) {
    const desk = scriptedDesktop({ ask: grant }, { shown: "minimized", front });
    await run(desk);
    assertEquals(desk.calls, ["unminimized", "ask"]);
  }
});

Deno.test("activation goes to a modal dialog, and not to its disabled owner", async () => {
  const desk = scriptedDesktop({ ask: grant }, { modal: 3 });
  await run(desk);
  assertEquals(desk.state.front, 3);
});

Deno.test("activation accepts a popup only if it is the window's modal dialog", async () => {
  const modal = scriptedDesktop({
    ask: (state) => state.front = 3,
    alt: grant,
  });
  await run(modal);
  assertEquals(modal.calls, ["ask"]);
  const modeless = scriptedDesktop({ ask: grant }, { front: 3 });
  await run(modeless);
  assertEquals(modeless.state.front, 1);
});

Deno.test("a refusal names who is in front, after every tactic had a turn", async () => {
  for (const timeout of [0, 60]) {
    const desk = scriptedDesktop({ ask: refuse, attach: refuse, alt: refuse });
    const error = await assertRejects(
      () => run(desk, { timeout }),
      TimeoutError,
    );
    assertEquals(error.message.split("\n"), [
      `Cannot activate "Target": the desktop refused for ${timeout} ms`,
      '  in front:   "Updater"',
      "  tried:      ask, attach, alt",
    ]);
  }
});

for (
  const [facts, reason, calls] of [
    [{ obstacles: { hung: true } }, "it is hung", []],
    [{ obstacles: { locked: true, hung: true }, front: 0 }, "is locked", []],
    [{ exists: false }, "it has gone", []],
    [{ visible: false }, "it is hidden", []],
    [{ obstacles: { elevated: true } }, "it is elevated", ["ask"]],
    [{ shown: "minimized", restores: false }, "stayed minimized", [
      "unminimized",
      "ask",
    ]],
  ]
) {
  Deno.test(`a failed activation says: ${reason}`, async () => {
    const desk = scriptedDesktop({ ask: refuse }, facts);
    await assertRejects(() => run(desk, { timeout: 0 }), Error, reason);
    assertEquals(desk.calls, calls);
  });
}

Deno.test("activation gives up at once on a window that goes, or a desktop that locks", async () => {
  for (
    const [ask, reason] of [
      [(state) => state.exists = false, "it has gone"],
      [(state) => state.obstacles = { locked: true }, "is locked"],
    ]
  ) {
    const start = now();
    const desk = scriptedDesktop({ ask, alt: refuse });
    const error = await assertRejects(() => run(desk));
    assertStringIncludes(error.message, reason);
    assertEquals(desk.calls, ["ask"]);
    assertLess(now() - start, timeoutOf({}) / 2);
  }
});

Deno.test("activation waits for a busy window, and asks nothing of a silent one", async () => {
  const desk = scriptedDesktop({ ask: grant });
  desk.system.isResponding = () => sleep(1).then(() => false);
  await assertRejects(
    () => run(desk, { timeout: 10 }),
    TimeoutError,
    "it is hung",
  );
  assertEquals(desk.calls, []);
  let silences = 3;
  desk.system.isResponding = () => Promise.resolve(silences-- <= 0);
  await run(desk);
  assertEquals(desk.calls, ["ask"]);
});

Deno.test("an abort ends an activation with the signal's reason", async () => {
  const controller = new AbortController();
  const desk = scriptedDesktop({
    ask: () => controller.abort(new Error("enough")),
    alt: grant,
  });
  await assertRejects(
    () => run(desk, { signal: controller.signal }),
    Error,
    "enough",
  );
  assertEquals(desk.calls, ["ask"]);
});

Deno.test("a tactic's time limit lets all tactics fit a short timeout, and grows in a long one", () => {
  assertEquals(tacticTimeout(0, 100, 4), 20);
  assertEquals([0, 1, 2, 9].map((round) => tacticTimeout(round, Infinity, 4)), [
    200,
    400,
    800,
    2000,
  ]);
});

Deno.test("a hidden window that is said to be in front is not activated", async () => {
  const desk = scriptedDesktop({ ask: grant }, { front: 1, visible: false });
  await assertRejects(
    () => run(desk, { timeout: 20 }),
    TimeoutError,
    "it is hidden",
  );
});
