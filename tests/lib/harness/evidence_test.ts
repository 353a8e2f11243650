import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import { folderNameFor } from "../../../lib/harness/evidence.ts";
import { runSuite } from "../../support/suite.ts";

const SUITE = `
  const witness = fixture({ name: "witness", setup(_, { defer, evidence }) {
    let state = "standing";
    defer(() => state = "torn down");
    const describe = () => state + " \\x1b[2J";
    evidence("state.txt", describe);
    evidence("state.txt", describe);
    evidence("state.txt", () => "another");
    evidence("broken.txt", () => { throw new Error("no luck"); });
    evidence("screen.png", () => Promise.resolve(new Uint8Array([1, 2])));
  } });
  test("passes", { witness }, () => {});
  test("A/b: fails?", { witness }, () => { throw new Error("first"); });
  test("a b fails", { witness }, () => { throw "second"; });`;

const list = (folder) =>
  [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

Deno.test("evidence is saved before teardown, in a folder for each failure", async () => {
  using run = await runSuite(SUITE, { flags: ["--allow-write=test-results"] });
  const results = `${run.path}/test-results`;
  assertEquals(list(results), ["a-b-fails", "a-b-fails-2"]);
  assertEquals(list(`${results}/a-b-fails`), [
    "report.html",
    "result.json",
    "screen.png",
    "state-2.txt",
    "state.txt",
  ]);
  assertMatch(
    Deno.readTextFileSync(`${results}/a-b-fails/state.txt`),
    /^standing/,
  );
  assertStringIncludes(
    run.output,
    [
      "Error: first",
      "  broken.txt: not collected: no luck",
      "  screenshot: test-results/a-b-fails/screen.png",
      "  evidence:   test-results/a-b-fails",
      "  report:     test-results/a-b-fails/report.html\n",
    ].join("\n"),
  );
  assertMatch(run.output, /second[^]*evidence: +test-results\/a-b-fails-2/);
});

Deno.test("without permission the text stays in the message, made safe", async () => {
  using run = await runSuite(SUITE, { flags: [] });
  assertEquals(list(run.path), []);
  assertStringIncludes(
    run.output,
    "first\n  state.txt:  standing \\u001b[2J\n",
  );
  assertStringIncludes(run.output, "--allow-write=test-results");
});

Deno.test("a folder that cannot be made hides nothing", async () => {
  using run = await runSuite(
    `Deno.writeTextFileSync("test-results", ""); ${SUITE}`,
  );
  assertMatch(run.output, /first\n {2}state.txt: {2}standing[^]*not saved/);
});

Deno.test("any test name gives a safe folder name", () => {
  assertEquals(
    ["../../etc", "NUL", "com1", "???", "Été 漢字"].map(folderNameFor),
    ["etc", "test-nul", "test-com1", "test", "été-漢字"],
  );
  const names = fc.string({ unit: "binary", maxLength: 300, size: "max" });
  const property = fc.property(names, (name) => {
    const folder = folderNameFor(name);
    assertMatch(folder, /^[\p{L}\p{M}\p{N}-]+$/u);
    return new TextEncoder().encode(folder).length <= 240;
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});
