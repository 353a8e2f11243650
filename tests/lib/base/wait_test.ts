import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { matches, printable } from "../../../lib/base/text.ts";
import { poll, timeoutOf } from "../../../lib/base/wait.ts";

const giveUp = (timeout) => new Error(`gave up after ${timeout}`);

Deno.test("a poll repeats until it finds, and a timeout of 0 looks once", async () => {
  let looks = 0;
  const probe = () => ++looks === 3 ? "found" : undefined;
  await assertRejects(
    () => poll(probe, { timeout: 0 }, giveUp),
    Error,
    "after 0",
  );
  assertEquals(looks, 1);
  assertEquals(await poll(probe, { timeout: Infinity }, giveUp), "found");
});

Deno.test("a signal ends a poll with its reason", async () => {
  const controller = new AbortController();
  const waiting = poll(() => {}, { signal: controller.signal }, giveUp);
  controller.abort(new RangeError("enough"));
  await assertRejects(() => waiting, RangeError, "enough");
});

Deno.test("a timeout is a number, 0 or more", () => {
  assertThrows(() => timeoutOf({ timeout: -1 }), RangeError, "-1");
  assertThrows(() => timeoutOf({ timeout: NaN }), RangeError, "NaN");
  assertThrows(() => timeoutOf({ timeout: "5" }), TypeError, '"5"');
});

Deno.test("text is matched without state, and printed without control", () => {
  const global = /a/g;
  assertEquals([matches("a", global), matches("a", global)], [true, true]);
  assertEquals(matches("ab", "a"), false);
  assertEquals(printable("é\x1b\x9b\u202e😀"), "é\\u001b\\u009b\\u202e😀");
});
