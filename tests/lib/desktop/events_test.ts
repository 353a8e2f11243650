import { assertEquals, assertRejects } from "@std/assert";
import { setDefaultTimeout, timeoutOf } from "../../../lib/base/wait.ts";
import { TimeoutError } from "../../../lib/base/errors.ts";
import {
  pollInterval,
  subscribe,
  untilDesktop,
} from "../../../lib/desktop/events.ts";
import { eventually } from "../../support/windows/host.ts";

const timeoutError = (timeout) => new Error(`gave up after ${timeout}`);

function scriptedEvents() {
  const listeners = new Set();
  return {
    listeners,
    watch(listener) {
      listeners.add(listener);
      return Promise.resolve({
        [Symbol.dispose]: () => listeners.delete(listener),
      });
    },
  };
}

Deno.test("a wait looks only at the window that an event names", async () => {
  const system = scriptedEvents();
  const found = await untilDesktop(
    system,
    (changed) => {
      if (changed) return [...changed];
      for (const listener of system.listeners) {
        listener({
          kind: "change",
          id: 7,
        });
      }
    },
    {},
    timeoutError,
  );
  assertEquals(found, [7]);
  await eventually(() => system.listeners.size === 0);
});

Deno.test("a wait finds what no event told of, and works without events", async () => {
  const broken = { watch: () => Promise.reject(new Error("no hooks")) };
  for (const system of [scriptedEvents(), broken]) {
    let looks = 0;
    const probe = (changed) => !changed && ++looks === 3 ? "found" : undefined;
    assertEquals(
      await untilDesktop(system, probe, {}, timeoutError),
      "found",
    );
  }
});

Deno.test("a flood of events does not hold up the timeout", async () => {
  const system = scriptedEvents();
  const probe = () => {
    for (const listener of system.listeners) {
      listener({ kind: "change", id: 1 });
    }
  };
  await assertRejects(
    () => untilDesktop(system, probe, { timeout: 50 }, timeoutError),
    Error,
    "gave up after 50",
  );
});

Deno.test("a wait that need not sleep subscribes to nothing", async () => {
  let subscriptions = 0;
  const system = { watch: () => subscriptions++ };
  assertEquals(await untilDesktop(system, () => 1, {}, timeoutError), 1);
  await assertRejects(() =>
    untilDesktop(system, () => {}, { timeout: 0 }, timeoutError)
  );
  assertEquals(subscriptions, 0);
});

Deno.test("looks at a costly desktop are spaced further apart", () => {
  assertEquals([0.1, 10, 500].map((cost) => pollInterval(cost, true)), [
    250,
    1500,
    3000,
  ]);
  assertEquals([0.1, 10].map((cost) => pollInterval(cost, false)), [5, 20]);
});

const never = () => new Promise(() => {});

Deno.test("a desktop whose events never come is a timeout, at the start or at a flush", async () => {
  using restore = new DisposableStack();
  restore.adopt(timeoutOf({}), setDefaultTimeout);
  setDefaultTimeout(0);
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
