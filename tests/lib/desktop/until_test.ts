import { assertEquals, assertRejects } from "@std/assert";
import { pollInterval, untilDesktop } from "../../../lib/desktop/until.ts";
import { eventually, longWait } from "../../support/windows/host.ts";

const giveUp = (timeout) => new Error(`gave up after ${timeout}`);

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
    longWait,
    giveUp,
  );
  assertEquals(found, [7]);
  await eventually(() => system.listeners.size === 0);
});

Deno.test("a wait finds what no event told of, and works without events", async () => {
  const broken = { watch: () => Promise.reject(new Error("no hooks")) };
  for (const system of [scriptedEvents(), broken]) {
    let looks = 0;
    const probe = (changed) => !changed && ++looks === 3 ? "found" : undefined;
    assertEquals(await untilDesktop(system, probe, longWait, giveUp), "found");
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
    () => untilDesktop(system, probe, { timeout: 50 }, giveUp),
    Error,
    "gave up after 50",
  );
});

Deno.test("a wait that need not sleep subscribes to nothing", async () => {
  let subscriptions = 0;
  const system = { watch: () => subscriptions++ };
  assertEquals(await untilDesktop(system, () => 1, longWait, giveUp), 1);
  await assertRejects(() =>
    untilDesktop(system, () => {}, { timeout: 0 }, giveUp)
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
