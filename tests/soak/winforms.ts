// Fills in a WinForms order over and over, while another process keeps one core busy.
import { assertEquals } from "@std/assert";
import { fixture, test } from "../../mod.ts";
import { enterOrder, ordersForm } from "../support/controls/orders.ts";
import { handleCount, memoryOf } from "../support/meters.ts";
import { startScript } from "../support/peer.ts";
import { assertLittleGrowth, growthOf } from "./growth.ts";

const ROUNDS = 50;

const busyCore = fixture({
  name: "busy core",
  setup: (_needs, { use }) => use(startScript("while (true);")),
});

test(`WinForms: ${ROUNDS} orders`, {
  order: ordersForm("OrderForm"),
  busyCore,
}, async ({ order: { app, ui, lastSaid } }) => {
  let round = 0;
  async function cycle() {
    const expected = await enterOrder(ui, round++);
    assertEquals(lastSaid(), expected);
  }
  async function meters() {
    // The program collects its garbage at this, and so closes the handles of what it has dropped.
    await ui.getByRole("button", { name: "Refresh" }).click();
    return {
      bytes: { target: memoryOf(app.pid).workingSet },
      counts: { targetHandles: handleCount(app.pid) },
    };
  }
  // The first half is the warm-up.
  assertLittleGrowth(await growthOf(cycle, ROUNDS / 2, meters));
});
