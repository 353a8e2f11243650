import { type Peer, runScript } from "../support/peer.ts";

const ROUNDS = 11;

/** The number of windows or entries that the targets are set for. */
export const BASE_SIZE = 200;

/** Asks a side for one measurement. */
export async function ask(
  side: Peer,
  work: string,
  count: number,
  argument: unknown = "-",
) {
  await side.send(`${work} ${count} ${argument}`);
  return await numberFrom(side);
}

export async function numberFrom(side: Peer) {
  const line = await side.line();
  if (Number.isFinite(parseFloat(line))) return parseFloat(line);
  throw new Error(`Expected a number, and got "${line}"`);
}

/** Runs a script that prints "measured NUMBER". */
export async function measuredBy(source: string, options = {}) {
  const { code, stdout, stderr } = await runScript(source, options);
  if (code !== 0) throw new Error(stdout + stderr);
  return Number(/measured (\S+)/.exec(stdout)[1]);
}

/** The median of each contender. They take turns, in rotating order, after one round of warm-up. */
export async function medians(
  contenders: Record<string, () => Promise<number>>,
  rounds = ROUNDS,
) {
  const names = Object.keys(contenders);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const index of names.keys()) {
      const name = names[(index + round) % names.length];
      const sample = await contenders[name]();
      if (round > 0) samples[name].push(sample);
    }
  }
  return Object.fromEntries(
    names.map((
      name,
    ) => [name, samples[name].sort((a, b) => a - b)[rounds >> 1]]),
  );
}

export const short = (number: number) => `${Number(number.toPrecision(3))}`;

export function duration(microseconds: number) {
  return Math.abs(microseconds) < 1000
    ? `${short(microseconds)} µs`
    : `${short(microseconds / 1000)} ms`;
}

/** Prints each contender's time, and how the first compares with it. */
export function report(work: string, times: Record<string, number>) {
  console.log(`\n${work}`);
  const [ours] = Object.values(times);
  Object.entries(times).forEach(([name, time], index) => {
    const ratio = index === 0 ? "" : `ratio ${short(ours / time)}`;
    console.log(
      `  ${name.padEnd(28)}${duration(time).padEnd(12)}${ratio}`.trimEnd(),
    );
  });
}

export function judge(what: string, value: number, limit: number) {
  console.log(
    `  ${value <= limit ? "met   " : "MISSED"} ${what}: ${
      short(value)
    }, of at most ${limit}`,
  );
}

/** Compares two sizes, the second ten times the first. A fifth is allowed for noise. */
export function judgeGrowth(
  small: Record<string, number>,
  large: Record<string, number>,
) {
  console.log("\nGrowth at ten times the size");
  for (const name of Object.keys(small)) {
    judge(name, large[name] / small[name], 12);
  }
}
