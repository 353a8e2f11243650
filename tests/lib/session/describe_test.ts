import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import {
  describeSession,
  sessionReport,
} from "../../../lib/session/describe.ts";
import { moduleUrl, runScript } from "../../support/peer.ts";

const source = `import { describeSession } from "${moduleUrl("session.ts")}";
  Deno.stdin.close();
  console.log(JSON.stringify(describeSession()));`;

Deno.test("with --allow-ffi alone, a child sees this desktop and its own pipes", async () => {
  const { stdout, stderr } = await runScript(source, {
    flags: ["--no-prompt", "--allow-ffi"],
  });
  assertEquals(stderr, "");
  const { interactive, desktop, console } = JSON.parse(stdout);
  assertEquals([interactive, desktop], [true, describeSession().desktop]);
  assertEquals(console.redirected, { stdin: true, stdout: true, stderr: true });
});

Deno.test("without it, the error names the flag", async () => {
  const { stderr } = await runScript(source, { flags: ["--no-prompt"] });
  assertStringIncludes(stderr, "run again with --allow-ffi");
});

Deno.test("the report has one fact a line", () => {
  assertMatch(sessionReport(), /^interactive: true\n([\w ]+: .+\n)+$/);
});
