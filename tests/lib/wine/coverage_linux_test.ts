import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { coverageFolders } from "../../../lib/wine/coverage.ts";
import { tempFolder } from "../../support/paths.ts";
import { startPeer } from "../../support/peer.ts";
import { startWine } from "../../support/wine.ts";

const PROJECT = {
  "map.json": '{ "imports": { "sign": "./sign.ts" } }',
  "describe.ts": 'export { sign } from "sign";',
  "sign.ts": `export function sign(n: number): string {
    if (n < 0) {
      return "-";
    }
    return "+";
  }`,
  "plus_test.ts":
    'import { sign } from "./describe.ts"; Deno.test("+", () => void sign(1));',
  "minus_test.ts":
    'import { sign } from "./describe.ts"; Deno.test("-", () => void sign(-1));',
};

async function outputOf(started) {
  await using peer = started;
  const { code, stdout, stderr } = await peer.finish();
  assertEquals(code, 0, stderr);
  return stdout;
}

Deno.test("either Deno reports the coverage of runs under Wine, which add up", async () => {
  using folder = tempFolder("é dossier ");
  const cwd = folder.path;
  for (const [name, text] of Object.entries(PROJECT)) {
    Deno.writeTextFileSync(`${cwd}/${name}`, text);
  }
  const test = (args, env) =>
    outputOf(startWine(
      ["test", "--no-check", "--import-map", "map.json", ...args],
      { cwd, env },
    ));
  const report = () =>
    outputOf(startPeer(Deno.execPath(), ["coverage", "cov"], { cwd }));

  await test(["--coverage=cov", "plus_test.ts"]);
  assertMatch(await report(), /sign\.ts +\| +50\.0 \|/);
  assertStringIncludes(
    Deno.readTextFileSync(`${cwd}/cov/lcov.info`),
    `SF:${cwd}/sign.ts\n`,
  );
  const complete = /sign\.ts( +\| +100\.0){3}/;
  // Unlike the flag, the variable keeps the profiles that are there.
  const env = { DENO_COVERAGE_DIR: "cov" };
  await test(["minus_test.ts"], env);
  assertMatch(
    await outputOf(startWine(["coverage", "cov"], { cwd })),
    complete,
  );
  assertMatch(await report(), complete);
});

Deno.test("the coverage folders are those that Deno's arguments name", () => {
  const cases = [
    [["test", "--coverage"], ["coverage"]],
    [["run", "--coverage=Z:\\tmp\\c", "main.ts"], ["/tmp/c"]],
    [["coverage", "--lcov", "a", "b"], ["a", "b"]],
    [["coverage", "--detailed"], ["coverage"]],
    [["test", "--coverage-threshold=1", "--", "--coverage"], []],
  ];
  for (const [args, expected] of cases) {
    assertEquals(coverageFolders(args, undefined), expected);
  }
  assertEquals(coverageFolders(["task", "test"], "named"), ["named"]);
  assertEquals(coverageFolders(["test", "--coverage"], "named"), ["coverage"]);
});
