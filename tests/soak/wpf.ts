// Fills in a WPF order over and over, while another process keeps one core busy.
import { fixture, test } from "../../mod.ts";
import { placeOrder, wpfShop } from "../support/controls/wpf.ts";
import { handleCount, memoryOf } from "../support/meters.ts";
import { startScript } from "../support/peer.ts";
import { assertLittleGrowth, growthOf } from "./growth.ts";

const ROUNDS = 50;

const busyCore = fixture({
  name: "busy core",
  setup: (_needs, { use }) => use(startScript("while (true);")),
});

test(
  `WPF: ${ROUNDS} orders`,
  { shop: wpfShop("Form"), busyCore },
  async ({ shop }) => {
    const { app, role } = shop;
    let round = 0;
    async function meters() {
      // The program collects its garbage at this.
      await role("button", "Print").click();
      return {
        bytes: { target: memoryOf(app.pid).workingSet },
        counts: { targetHandles: handleCount(app.pid) },
      };
    }
    // The first half is the warm-up.
    assertLittleGrowth(
      await growthOf(() => placeOrder(shop, round++), ROUNDS / 2, meters),
    );
  },
);
