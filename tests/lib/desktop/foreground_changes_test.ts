import { assertEquals } from "@std/assert";
import { timeoutOf } from "../../../lib/base/wait.ts";
import { foregroundChanges } from "../../../lib/desktop/foreground_changes.ts";
import { test } from "../../../harness.ts";
import { host } from "../../support/windows/host.ts";

test("the stream gives the window in front, then each change, until aborted", {
  host,
}, async ({ host }) => {
  const [first, second] = [await host.open(), await host.open()];
  const controller = new AbortController();
  const signal = AbortSignal.any([
    controller.signal,
    AbortSignal.timeout(timeoutOf({})),
  ]);
  const steps = [
    () => first.activate(),
    () => second.activate(),
    () => controller.abort(),
  ];
  const seen = [];
  for await (const { window, description } of foregroundChanges({ signal })) {
    // A window manager may put no window in front during a switch.
    if (window === undefined || description === seen.at(-1)) continue;
    seen.push(description);
    await steps.shift()();
  }
  assertEquals(seen, [second, first, second].map(String));
});
