import { moduleUrl, tempFolder } from "../support/paths.ts";
import { runScript } from "../support/peer.ts";
import { judge, judgeGrowth, measuredBy, medians, report } from "./measure.ts";

const TESTS = 1000;

const fixturesSource = (count) => `
  import { fixture, setUp, test } from "@winrig/winrig";
  const needs = Object.fromEntries(Array.from({ length: ${count} }, (_, n) =>
    ["f" + n, fixture({ name: "f" + n, setup: (_, { defer }) => (defer(() => {}), n) })]));`;

/** Microseconds per test, from the first declaration to the end of the last test. */
const timeTests = (fixtures, declaration) => async () => {
  // The usual reporter's output would cost far more than the tests, and drown the difference.
  using folder = tempFolder();
  const { code, stderr } = await runScript(
    `${fixtures ? fixturesSource(fixtures) : ""}
    const start = performance.now();
    for (let n = 0; n < ${TESTS}; n++) ${declaration};
    Deno.test.afterAll(() => Deno.writeTextFileSync("time", String(performance.now() - start)));`,
    { subcommand: "test", flags: ["-A", "--reporter=junit"], cwd: folder.path },
  );
  if (code !== 0) throw new Error(stderr);
  return Number(Deno.readTextFileSync(`${folder.path}/time`)) * 1000 / TESTS;
};

const weighFixtures = (count) =>
  measuredBy(`${fixturesSource(count)}
    import { heapInUse } from "${moduleUrl("tests/support/meters.ts")}";
    const before = heapInUse();
    const kept = await Promise.all(Array.from({ length: 500 }, () => setUp(needs)));
    console.log("measured", (heapInUse() - before) / kept.length);`);

export async function harness() {
  const withFixtures = `test("t" + n, needs, () => {})`;
  const times = await medians({
    "10 fixtures": timeTests(10, withFixtures),
    "bare Deno.test": timeTests(0, `Deno.test("t" + n, () => {})`),
    "100 fixtures": timeTests(100, withFixtures),
  }, 7);
  const [ten, bare, hundred] = Object.values(times);
  report("A test with trivial fixtures", times);
  judge("milliseconds over a bare test", (ten - bare) / 1000, 0.2);
  judgeGrowth(
    { "time over a bare test": ten - bare, "memory": await weighFixtures(10) },
    {
      "time over a bare test": hundred - bare,
      "memory": await weighFixtures(100),
    },
  );
}
