import { startPeer, uniqueName } from "../support/peer.ts";
import { program } from "../support/programs.ts";
import {
  ask,
  duration,
  judge,
  medians,
  numberFrom,
  report,
} from "./measure.ts";

export async function locks({ winrig, c, node }) {
  const name = uniqueName();
  const everySide = (measure) => ({
    winrig: () => measure(winrig),
    C: () => measure(c),
    koffi: () => measure(node),
  });

  const free = await medians(
    everySide((side) => ask(side, "lock", 3000, name)),
  );
  report("Uncontended acquire and release", free);
  judge("ratio to C", free.winrig / free.C, 1.5);

  await using holder = startPeer(program("bench_floor"));
  const handed = await medians(
    everySide(async (side) => {
      await ask(holder, "hold", 50, name);
      return await ask(side, "take", 1, name) - await numberFrom(holder);
    }),
    41,
  );
  report("Lock handed from one process to a waiting one", handed);
  judge("milliseconds above C", (handed.winrig - handed.C) / 1000, 2);

  await ask(holder, "hog", 1, name);
  const longest = await ask(winrig, "longestWait", 500, name);
  console.log(
    `  against a C peer that relocks at once, the longest of 500 waits took ${
      duration(longest)
    }`,
  );
}
