import { assertEquals } from "@std/assert";
import { runSuite } from "../tests/support/suite.ts";
import { summarize, tallyOf } from "./tally.ts";

Deno.test("a real report is counted", async () => {
  using run = await runSuite(
    `Deno.test("<failure passes", () => {});
    Deno.test("fails", () => { throw new Error("<testcase "); });
    Deno.test.ignore("skips", () => {});`,
    { flags: ["--junit-path=report.xml"] },
  );
  const tally = tallyOf(
    Deno.readTextFileSync(`${run.path}/report.xml`),
    run.code,
  );
  assertEquals(summarize([tally, tally]), "2 passed, 2 failed, 2 skipped");
});

Deno.test("a suite that ran nothing, or crashed, has failed", () => {
  assertEquals(tallyOf("", 0).failed, 1);
  assertEquals(tallyOf('<testcase name="a"/>', 139).failed, 1);
});
