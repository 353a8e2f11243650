import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
} from "@std/assert";
import { step, TimeoutError, waitFor } from "../../../harness.ts";
import { recordIn } from "../../../lib/base/step.ts";
import { Recording } from "../../../lib/harness/recording.ts";
import { runSuite } from "../../support/suite.ts";

Deno.test("steps nest, also when they overlap, and give their results", async () => {
  const recording = new Recording();
  const inner = (name) =>
    step(name, async () => {
      await null;
      return await waitFor(function ready() {
        return waitFor(() => name);
      });
    });
  const results = await recordIn(
    recording.recorderFor("body"),
    () => step("outer", () => Promise.all([inner("a"), inner("b")])),
  );
  assertEquals(results, ["a", "b"]);
  assertEquals(
    recording.timeline.first.map((
      { kind, title, depth, parent },
    ) => [kind, title, depth, parent?.title]),
    [
      ["group", "outer", 0, undefined],
      ["group", "a", 1, "outer"],
      ["group", "b", 1, "outer"],
      ["assertion", "wait for ready()", 2, "a"],
      ["assertion", "wait for ready()", 2, "b"],
    ],
  );
});

Deno.test("an error keeps its identity, and names its steps once", async () => {
  const failIn = (thrown) =>
    step("Order $&", () => step("Pay\x1b", () => Promise.reject(thrown)))
      .catch((error) => error);
  const expected = 'declined\n  in step:    "Order $&" > "Pay\\u001b"';
  const thrown = new RangeError("declined");
  assertStrictEquals(await failIn(thrown), thrown);
  assertEquals(thrown.message, expected);
  assertStringIncludes(thrown.stack, `RangeError: ${expected}\n    at `);

  for (const odd of ["declined", Object.freeze(new Error("declined"))]) {
    const { message, cause } = await failIn(odd);
    assertEquals(message, expected);
    assertStrictEquals(cause, odd);
  }
});

Deno.test("waitFor gives the first truthy result, after errors and falsy ones", async () => {
  const answers = [new Error("not yet"), 0, "", null, false, "ready", "late"];
  const result = await waitFor(() => {
    const answer = answers.shift();
    if (answer instanceof Error) throw answer;
    return Promise.resolve(answer);
  });
  assertEquals([result, answers], ["ready", ["late"]]);
});

Deno.test("waitFor times out with the last value or error", async () => {
  const orders = [];
  await assertRejects(
    () => waitFor(() => orders.length, { timeout: 0 }),
    TimeoutError,
    "Timed out after 0 ms waiting for orders.length: the last value was 0",
  );
  let calls = 0;
  const error = await assertRejects(
    () =>
      waitFor(() => Promise.reject(new RangeError(`call ${++calls}`)), {
        timeout: 50,
      }),
    TimeoutError,
  );
  assert(error.message.endsWith(`last error was RangeError: call ${calls}`));
  assertEquals(error.cause.message, `call ${calls}`);
});

Deno.test("a condition that never returns is timed out, or aborted", async () => {
  const never = () => new Promise(() => {});
  await assertRejects(
    () => waitFor(never, { timeout: 0 }),
    TimeoutError,
    "never(): the condition has not returned",
  );
  const controller = new AbortController();
  const waiting = waitFor(never, { signal: controller.signal });
  controller.abort(new Error("enough"));
  await assertRejects(() => waiting, Error, "enough");
});

Deno.test("step and waitFor refuse bad arguments", async () => {
  for (
    const [call, message] of [
      [() => step("", () => {}), "a step's name"],
      [() => step("Pay", Promise.resolve()), "a step's body"],
      [() => waitFor(true), "true as a condition"],
      [() => waitFor(() => true, { timout: 1 }), 'Did you mean "timeout"'],
    ]
  ) await assertRejects(call, TypeError, message);
});

Deno.test("a step or a waitFor that is not awaited fails its test", async () => {
  using run = await runSuite(`
    test("a", {}, () => void step("Pay", () => new Promise(() => {})));
    test("b", {}, () => void waitFor(() => false));
    test("c", {}, () => step("Pay", () => waitFor(() => true)));`);
  assertMatch(run.output, /A step was still pending.*: Pay, at .*:2\. Is an/);
  assertMatch(run.output, /still pending.*: wait for false, at .*:3\. Is an/);
  assertStringIncludes(run.output, "1 passed | 2 failed");
});
