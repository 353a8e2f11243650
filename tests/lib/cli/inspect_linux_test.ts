import { assertEquals, assertMatch } from "@std/assert";
import { runCli } from "../../support/cli.ts";
import { program } from "../../support/programs.ts";

Deno.test("inspect runs a Windows program under Wine, and refuses a Linux one", async () => {
  const { code, stdout, stderr } = await runCli(
    [
      "inspect",
      "--json",
      "--title",
      "/^gal/i",
      "--",
      program("gallery"),
      "rows=2",
    ],
  );
  assertEquals(code, 0, stderr);
  assertEquals(JSON.parse(stdout).windows.map(({ name }) => name), ["Gallery"]);

  const refusal = await runCli(["inspect", "--", "/bin/true"]);
  assertEquals(refusal.code, 1);
  assertMatch(refusal.stderr, /it needs Windows/);
});
