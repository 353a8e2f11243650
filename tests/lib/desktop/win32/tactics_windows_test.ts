import { assertEquals, assertThrows } from "@std/assert";
import { threadOf } from "../../../../lib/desktop/win32/facts.ts";
import { pressAndRelease } from "../../../../lib/desktop/win32/send_input.ts";
import {
  activationTactics,
  withAttachedInput,
} from "../../../../lib/desktop/win32/tactics.ts";
import { Win32Error } from "../../../../lib/ffi/errors.ts";
import { defineLibrary } from "../../../../lib/ffi/library.ts";
import { user32 as bindings } from "../../../../lib/win32/user32.ts";
import {
  INPUT,
  INPUT_MOUSE,
  KEYEVENTF_KEYUP,
} from "../../../../lib/win32/user32_input.ts";
import { test } from "../../../../harness.ts";
import { eventually, host, windowHost } from "../../../support/windows/host.ts";
import { inWine } from "../../../support/requirements.ts";

const user32 = defineLibrary("user32.dll", {
  GetActiveWindow: { parameters: [], result: "u32" },
  GetAsyncKeyState: { parameters: ["i32"], result: "i16" },
});

/** Notes the calls that can win the foreground, each of which still reaches the system. */
function watchCalls() {
  const calls = [];
  const describers = {
    SetForegroundWindow: (window) => `foreground ${window}`,
    AttachThreadInput: (_ours, thread, on) =>
      `${on ? "attach" : "detach"} ${thread}`,
    SendInput: (count, bytes) =>
      Array.from({ length: count }, (_, n) => describeEvent(INPUT.at(bytes, n)))
        .join(" "),
  };
  const undo = new DisposableStack();
  for (const [name, describe] of Object.entries(describers)) {
    const real = bindings[name];
    const install = (value) =>
      void Object.defineProperty(bindings, name, { value });
    undo.adopt(real, install);
    install((...args) => {
      const result = real(...args);
      calls.push(describe(...args));
      return result;
    });
  }
  return Object.assign(undo, { calls });
}

function describeEvent({ type, event: { mi, ki } }) {
  if (type === INPUT_MOUSE) return `mouse(${mi.dx},${mi.dy},${mi.dwFlags})`;
  return `${ki.dwFlags & KEYEVENTF_KEYUP ? "-" : "+"}${ki.wVk.toString(16)}`;
}

/** For each tactic, its calls when it is to bring `target` before `front`. */
const EXPECTED_CALLS = {
  "SetForegroundWindow": (target) => [`foreground ${target}`],
  "attached input": (target, front) => [
    `attach ${threadOf(front)}`,
    `attach ${threadOf(target)}`,
    `foreground ${target}`,
    `detach ${threadOf(target)}`,
    `detach ${threadOf(front)}`,
  ],
  "an empty mouse event": (target) => ["mouse(0,0,0)", `foreground ${target}`],
  // With an unassigned key inside it, so that no menu opens.
  "a tap on Alt": (target) => ["+12 +e8 -e8 -12", `foreground ${target}`],
};

for (const tactic of activationTactics) {
  test(
    `${tactic.name} makes its calls, and leaves nothing attached or pressed`,
    {
      one: host,
      two: windowHost(),
    },
    async ({ one, two }) => {
      const target = await one.open();
      const front = await two.open();
      using watch = watchCalls();
      await tactic.attempt(target.id);
      assertEquals(
        watch.calls,
        EXPECTED_CALLS[tactic.name](target.id, front.id),
      );
      // Windows may refuse any one tactic, which is why there are several.
      if (inWine() === true) {
        await eventually(async () => await two.front() === target.id);
      }
      // An attached thread would share the target's active window.
      assertEquals(user32.GetActiveWindow(), 0);
      const held = Array.from({ length: 255 }, (_, key) => key).filter((key) =>
        user32.GetAsyncKeyState(key) < 0
      );
      assertEquals(held, []);
    },
  );
}

test("input is detached after a throw", { host }, async ({ host }) => {
  const { id } = await host.open();
  assertThrows(
    () =>
      withAttachedInput([id], () => {
        throw new Error(`active: ${user32.GetActiveWindow()}`);
      }),
    Error,
    `active: ${id}`,
  );
  assertEquals(user32.GetActiveWindow(), 0);
});

Deno.test("keys are let up when Windows takes only part of a chord", () => {
  const chord = ["ctrl", "shift", "s"].map((key) => ({
    down: `+${key}`,
    up: `-${key}`,
  }));
  const releases = [0, 1, 2, 3, 4, 5].map((taken) => {
    const batches = [];
    assertThrows(
      () => pressAndRelease([chord], (events) => (batches.push(events), taken)),
      Win32Error,
      "Cannot send input",
    );
    return batches[1]?.join(" ");
  });
  assertEquals(releases, [
    undefined,
    "-ctrl",
    "-shift -ctrl",
    "-s -shift -ctrl",
    "-shift -ctrl",
    "-ctrl",
  ]);
});
