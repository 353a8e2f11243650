import { assertEquals, assertRejects } from "@std/assert";
import { TimeoutError } from "../../../lib/base/errors.ts";
import { subscribe } from "../../../lib/desktop/subscribe.ts";

const never = () => new Promise(() => {});

Deno.test("a desktop whose events never come is a timeout, at the start or at a flush", async () => {
  const brief = { timeout: 0 };
  const stalled = { watch: () => Promise.resolve({ flush: never }) };
  const watch = await subscribe(stalled, () => {}, brief);
  await Promise.all(
    [() => subscribe({ watch: never }, () => {}, brief), watch.flush].map((
      wait,
    ) =>
      assertRejects(wait, TimeoutError, "events did not arrive within 5000 ms")
    ),
  );
});

Deno.test("a watch that starts after its signal has aborted is ended", async () => {
  const { promise, resolve } = Promise.withResolvers();
  const signal = AbortSignal.abort(new Error("enough"));
  await assertRejects(
    () => subscribe({ watch: () => promise }, () => {}, { signal }),
    Error,
    "enough",
  );
  let disposals = 0;
  resolve({ [Symbol.dispose]: () => disposals++ });
  await promise;
  assertEquals(disposals, 1);
});
