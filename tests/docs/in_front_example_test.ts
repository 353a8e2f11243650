import { assertEquals, assertMatch } from "@std/assert";
import { repoPath } from "../support/paths.ts";
import { moduleUrl, runScript } from "../support/peer.ts";

Deno.test("the example script runs with the flags on its first line", async () => {
  const path = "examples/in_front.ts";
  const [firstLine] = Deno.readTextFileSync(repoPath(path)).split("\n");
  const flags = firstLine.match(/--\S+/g);
  const { code, stdout, stderr } = await runScript(moduleUrl(path), { flags });
  assertEquals(code, 0, stderr);
  assertMatch(stdout, /^In front: (no window|".*)\n$/);
});
