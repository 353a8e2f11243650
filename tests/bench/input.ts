import { waitForWindow } from "../../desktop.ts";
import { now } from "../../lib/base/clock.ts";
import { startPeer } from "../support/peer.ts";
import { program } from "../support/programs.ts";
import { judge, medians, numberFrom, report } from "./measure.ts";

const TEXT = "The quick brown fox jumps over the lazy dog, twice. "
  .repeat(20).slice(0, 1000);

export async function input() {
  await using target = startPeer(program("input_peer"));
  const main = await waitForWindow({ pid: target.pid }, { timeout: 60_000 });
  await main.activate();
  const [edit] = main.children({ className: "Edit" });
  await edit.click();
  await using c = startPeer(program("bench_input"), [`${edit.id}`, TEXT]);

  async function checked(time: number) {
    if (await edit.text() === TEXT) return time;
    throw new Error(`The box holds other text: ${await edit.text()}`);
  }
  const times = await medians({
    async winrig() {
      await c.send("clear");
      await c.line();
      const start = now();
      await edit.type(TEXT);
      return await checked((now() - start) * 1000);
    },
    async C() {
      await c.send("type");
      return await checked(await numberFrom(c));
    },
  });
  report("Type 1,000 characters, until they have arrived", times);
  judge("ratio to C", times.winrig / times.C, 1.5);
}
