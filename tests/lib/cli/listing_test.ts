import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import * as winrig from "../../../mod.ts";
import { cliJson, cliOutput, startCli } from "../../support/cli.ts";
import { startScript, uniqueName } from "../../support/peer.ts";

const { test, testWindow } = winrig;
const tag = uniqueName();
const nasty = `${tag} \x1b]0;x\x07\x9b %c`;
const hasControls = (text) => /\p{Cc}/u.test(text.replaceAll("\n", ""));

test("windows shows what a query finds, and no control character", {
  _other: testWindow({ title: `${tag} other` }),
  window: testWindow({ title: nasty }),
}, async ({ window }) => {
  const table = await cliOutput("windows", "--title", `/^${tag}/`);
  const [head, front, other, end] = table.split("\n");
  assertMatch(front, /^\* +0x.* \\u001b\]0;x\\u0007\\u009b %c$/);
  assertEquals([other.indexOf(tag), end], [head.indexOf("TITLE"), ""]);

  const json = await cliOutput("windows", "--title", nasty, "--json");
  assertEquals([hasControls(table), hasControls(json)], [false, false]);
  const [{ id, title, pid, foreground }, ...rest] = JSON.parse(json);
  assertEquals([id, title, pid, foreground, rest], [
    window.id,
    nasty,
    Deno.pid,
    true,
    [],
  ]);
  assertEquals(await cliJson("windows", "--title", nasty, "--pid", "1"), []);
});

test("windows --watch prints each change of the foreground", {
  thief: testWindow({ title: nasty }),
  victim: testWindow(),
}, async ({ thief, victim }) => {
  await using plain = startCli(["windows", "--watch"]);
  await using json = startCli(["windows", "--watch", "--json"]);
  assertStringIncludes(await plain.line(), victim.title);
  assertEquals(JSON.parse(await json.line()).window.id, victim.id);
  await thief.activate();
  let line;
  do line = await plain.line(); while (line.endsWith("no window"));
  assertMatch(line, /^\d\d:\d\d:\d\d\.\d{3} {2}".* \\u001b/);
  do line = JSON.parse(await json.line()); while (!line.window);
  assertEquals(line.window.title, nasty);
});

Deno.test("processes filters by pid, name and kin", async () => {
  await using child = startScript(
    "console.log(); await new Response(Deno.stdin.readable).text();",
  );
  await child.line();
  const [self, other] = [`${Deno.pid}`, `${child.pid}`];
  const expected = [{
    pid: child.pid,
    parentPid: Deno.pid,
    name: winrig.processName(),
  }];
  assertEquals(
    await cliJson(
      "processes",
      "--descendant-of",
      self,
      "--pid",
      other,
      "--name",
      "/DENO/i",
    ),
    expected,
  );
  assertEquals(
    await cliJson("processes", "--ancestor-of", self, "--pid", other),
    [],
  );
  assertMatch(
    await cliOutput("processes", "--ancestor-of", other, "--pid", self),
    new RegExp(`^PID +PARENT +NAME\n${self} +\\S+ +deno\\S*\n$`),
  );
});
