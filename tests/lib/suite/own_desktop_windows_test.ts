import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { moduleUrl } from "../../support/paths.ts";
import { lastLine, project } from "../../support/suite/project.ts";

Deno.test("on Windows the files run on the one desktop, and asking for more says why", async () => {
  using suite = project({
    "sub/é_test.ts": `import { test } from "${moduleUrl("harness.ts")}";
      test("fails", {}, () => { console.error("said"); throw new Error("boom"); });`,
    "b_test.ts": `Deno.test("passes", () => {});`,
  });
  const { code, stdout, stderr } = await suite.winrig(
    "test",
    "--install",
    "--",
    "-A",
    "--no-check",
  );
  assertEquals(
    [code, lastLine(stdout)],
    [1, "1 passed, 1 failed, 0 skipped"],
    stderr,
  );
  assertMatch(stdout, /\[1\/2\] b_test.ts ok[^]*\nsaid\s[^]*boom/);
  assertEquals(suite.verdicts(), [
    "b_test.ts: passes: passed",
    "sub/é_test.ts: fails: failed",
  ]);
  assertStringIncludes(
    suite.read("test-results/index.html"),
    'href="fails/report.html"',
  );

  const refusal = await suite.winrig("test", "--desktops=2");
  assertEquals(refusal.code, 2);
  assertStringIncludes(
    refusal.stderr,
    "only one desktop of a session gets input",
  );
});
