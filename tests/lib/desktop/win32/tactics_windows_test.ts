import { assertEquals, assertThrows } from "@std/assert";
import { pressAndRelease } from "../../../../lib/desktop/win32/send_input.ts";
import {
  activationTactics,
  withAttachedInput,
} from "../../../../lib/desktop/win32/tactics.ts";
import { Win32Error } from "../../../../lib/ffi/errors.ts";
import { defineLibrary } from "../../../../lib/ffi/library.ts";
import { test } from "../../../../harness.ts";
import { eventually, host, windowHost } from "../../../support/windows/host.ts";

const user32 = defineLibrary("user32.dll", {
  GetActiveWindow: { parameters: [], result: "u32" },
  GetAsyncKeyState: { parameters: ["i32"], result: "i16" },
});

for (const tactic of activationTactics) {
  test(`${tactic.name} works, and leaves nothing attached or pressed`, {
    one: host,
    two: windowHost(),
  }, async ({ one, two }) => {
    const target = await one.open();
    await two.open();
    await tactic.attempt(target.id);
    await eventually(async () => await two.front() === target.id);
    // An attached thread would share the target's active window.
    assertEquals(user32.GetActiveWindow(), 0);
    const held = Array.from({ length: 255 }, (_, key) => key).filter((key) =>
      user32.GetAsyncKeyState(key) < 0
    );
    assertEquals(held, []);
  });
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
