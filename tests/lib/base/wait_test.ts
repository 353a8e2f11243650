import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { matches, printable } from "../../../lib/base/text.ts";
import {
  poll,
  timeoutOf,
  tryPoll,
  withTimeout,
} from "../../../lib/base/wait.ts";

const timeoutError = (timeout) => new Error(`gave up after ${timeout}`);

Deno.test("a poll repeats until it finds, and a timeout of 0 looks once", async () => {
  let looks = 0;
  const probe = () => ++looks === 3 ? "found" : undefined;
  await assertRejects(
    () => poll(probe, { timeout: 0 }, timeoutError),
    Error,
    "after 0",
  );
  assertEquals(looks, 1);
  assertEquals(await poll(probe, { timeout: Infinity }, timeoutError), "found");
});

Deno.test("a signal ends a poll with its reason", async () => {
  const controller = new AbortController();
  const waiting = poll(() => {}, { signal: controller.signal }, timeoutError);
  controller.abort(new RangeError("enough"));
  await assertRejects(() => waiting, RangeError, "enough");
});

Deno.test("tryPoll gives any value but undefined, and that only when time is up", async () => {
  assertEquals(await tryPoll(() => false, { timeout: Infinity }), false);
  assertEquals(await tryPoll(() => {}, { timeout: 5 }), undefined);
});

Deno.test("withTimeout settles as its work does, unless that is late", async () => {
  assertEquals(await withTimeout(Promise.resolve(1), 0, timeoutError), 1);
  await assertRejects(
    () => withTimeout(Promise.reject(new Error("own")), 0, timeoutError),
    Error,
    "own",
  );
  await assertRejects(
    () => withTimeout(new Promise(() => {}), 5, timeoutError),
    Error,
    "after 5",
  );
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
