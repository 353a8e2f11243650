// What repeating a cycle leaves behind. `more` gives a case's own `{ bytes, counts }`.
import { assertLess } from "@std/assert";
import { sleep } from "../../lib/base/clock.ts";
import { poll } from "../../lib/base/wait.ts";
import { descendants } from "../../mod.ts";
import { collectGarbage, handleCount } from "../support/meters.ts";

export const MOST_GROWTH = 10e6;
// Each forced collection raises the working set a little by itself.
const CYCLES_PER_COLLECTION = 500;

export async function readMeters(more) {
  // Long enough for finalizers to run, and for window events to stop.
  for (let round = 0; round < 5; round++) {
    collectGarbage();
    await sleep(200);
  }
  const runner = Deno.memoryUsage().rss;
  const handles = handleCount();
  const { bytes, counts } = await more();
  return {
    bytes: { runner, ...bytes },
    counts: { handles, ...counts, programs: descendants().length },
  };
}

/** Reads the meters until no count is above `limits`: the system's pooled threads hold handles for a while. */
async function readSettledMeters(more, limits) {
  let above;
  return await poll(
    async () => {
      const reading = await readMeters(more);
      above = Object.entries(reading.counts)
        .filter(([meter, count]) => count > limits[meter])
        .map(([meter, count]) => `${meter} ${limits[meter]} to ${count}`);
      return above.length === 0 ? reading : undefined;
    },
    { timeout: 60_000 },
    () => new Error(`Left over: ${above.join(", ")}`),
  );
}

/** The bytes that `cycles` add to each process after a warm-up. Fails if they leave anything that can be counted. */
export async function growthOf(cycle, cycles, more) {
  async function repeat() {
    for (let n = 0; n < cycles; n++) {
      await cycle(n);
      if (n % CYCLES_PER_COLLECTION === 0) collectGarbage();
      // Finalizers and window messages need the event loop.
      if (n % 50 === 0) await sleep(0);
    }
  }
  // The meters open handles of their own when they are first read.
  await readMeters(more);
  // V8's heap takes this long to reach its working size.
  await repeat();
  const before = await readMeters(more);
  await repeat();
  const after = await readSettledMeters(more, before.counts);
  const growth = Object.entries(after.bytes)
    .map(([name, bytes]) => [name, bytes - before.bytes[name]]);
  const figures = [
    ...growth.map(([name, bytes]) => `${name} ${(bytes / 1e6).toFixed(1)} MB`),
    ...Object.entries(after.counts)
      .map(([meter, count]) => `${meter} ${before.counts[meter]} to ${count}`),
  ];
  console.log(`${cycles} cycles: ${figures.join(", ")}`);
  return Object.fromEntries(growth);
}

export function assertLittleGrowth(growth) {
  for (const [name, bytes] of Object.entries(growth)) {
    assertLess(bytes, MOST_GROWTH, `The ${name} grew by ${bytes} bytes`);
  }
}
