// What a user might write. The package's tests copy it into a project of their own.
import { ok, strictEqual } from "node:assert";
import {
  assertForeground,
  assertRunning,
  requirements,
  runningObject,
  test,
  testWindow,
} from "@winrig/winrig";
import { browser } from "@winrig/winrig/browser";
import { defineStruct } from "@winrig/winrig/ffi";
import { NamedMutex, singleInstance } from "@winrig/winrig/mutex";
import { assertScreenshot } from "@winrig/winrig/visual";

// The window is on a worker, whose code cannot come from a file beside a module.
test("a window and a lock", {
  window: testWindow(),
  instance: singleInstance(crypto.randomUUID()),
}, async ({ window, instance }) => {
  await assertForeground(window);
  ok(instance.isFirst);
  using mutex = NamedMutex.create(crypto.randomUUID());
  using guard = await mutex.acquire();
  strictEqual(guard.abandoned, false);
  // @ts-expect-error: types that had decayed to `any` would allow this.
  window.bounds.width satisfies string;
});

test(
  "a running object",
  { entry: runningObject("!Packaged", {}) },
  () => assertRunning("!Packaged"),
);

test(
  { name: "a screenshot", requires: requirements.windows },
  { window: testWindow() },
  ({ window }) => assertScreenshot(window, "window"),
);

test("the other entries", {}, () => {
  strictEqual(browser().name, "browser");
  strictEqual(defineStruct("POINT", { x: "i32", y: "i32" }).size, 8);
});
