// `winrig test` itself, on Wine desktops.
import {
  assertArrayIncludes,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { existsSync } from "node:fs";
import { poll } from "../../../lib/base/wait.ts";
import { startCli } from "../../support/cli.ts";
import { tempFolder } from "../../support/paths.ts";
import { uniqueName } from "../../support/peer.ts";
import { findProcesses, processesWith } from "../../support/processes.ts";
import { lastLine, project } from "../../support/suite/project.ts";

const WAIT_FOR = `import { existsSync } from "node:fs";
  async function waitFor(file) {
    while (!existsSync(file)) await new Promise((wake) => setTimeout(wake, 50));
  }`;

/** A test that ends only once `other` has started, and notes what its desktop is like. */
const meeting = (name, other) =>
  `${WAIT_FOR} Deno.test("${name}", async () => {
    console.log("${name} begins");
    Deno.writeTextFileSync("C:/kept.txt", " ${name}", { append: true });
    Deno.writeTextFileSync("${name}.started", "", { createNew: true });
    await waitFor("${other}.started");
    console.log("${name} ends", Deno.build.os, Deno.env.get("WINRIG_UPDATE"), Deno.readTextFileSync("C:/kept.txt"));
  });`;

/** A test that writes its desktop's variables to NAME.json, and never ends. */
const hanging = (name) =>
  `${WAIT_FOR} Deno.test("${name}", async () => {
    console.log("${name} hangs");
    Deno.writeTextFileSync("${name}.tmp", JSON.stringify(Deno.env.toObject()));
    Deno.renameSync("${name}.tmp", "${name}.json");
    await waitFor("never");
  });`;

const variablesOf = (suite, name) =>
  poll(
    () =>
      suite.list(`${name}.json`).map((file) => JSON.parse(suite.read(file)))[0],
    { timeout: 300_000 },
    Error,
  );

const listing = (folder) =>
  new Deno.Command("find", { args: [folder, "-printf", "%p %s %T@ %C@\n"] })
    .outputSync().stdout;

Deno.test("one desktop runs in a kept prefix, and several run at once in copies of it", async () => {
  using prefix = tempFolder();
  using suite = project({
    "install.ts":
      `Deno.test("installs", () => Deno.writeTextFileSync("C:/kept.txt", "installed"));`,
    "a_test.ts": meeting("a", "b"),
    "b_test.ts": meeting("b", "a"),
  });
  const run = (flags, ...args) =>
    suite.winrig(
      "test",
      `--prefix=${prefix.path}`,
      ...flags,
      "--",
      "-A",
      "--no-check",
      ...args,
    );
  assertEquals((await run(["--desktops=1"], "install.ts")).code, 0);
  const before = listing(prefix.path);

  const { code, stdout, stderr } = await run(
    ["--desktops=2", "--update"],
    "--junit-path",
    "out/j.xml",
  );
  assertEquals(
    [code, lastLine(stdout)],
    [0, "2 passed, 0 failed, 0 skipped"],
    stderr,
  );
  for (const name of "ab") {
    assertStringIncludes(
      stdout,
      `${name} begins\n${name} ends windows 1 installed ${name}\n`,
    );
  }
  assertEquals(stdout.match(/^\[.*\]/gm), ["[1/2]", "[2/2]"]);
  assertEquals(listing(prefix.path), before);
  assertEquals(suite.read("out/j.xml"), suite.read("test-results/junit.xml"));
});

Deno.test("a desktop that dies fails its own file, and Ctrl-C keeps the results and leaves nothing", async () => {
  using suite = project({
    // The larger a file, the sooner it starts.
    "server_test.ts": hanging("server") + " ".repeat(300),
    "display_test.ts": hanging("display") + " ".repeat(200),
    "good_test.ts": `Deno.test("good", () => {});`.padEnd(
      hanging("last").length + 100,
    ),
    "last_test.ts": hanging("last"),
  });
  const mark = uniqueName();
  await using run = startCli(
    ["test", "--desktops=2", "--", "-A", "--no-check"],
    {
      cwd: suite.path,
      env: { MARK: mark },
    },
  );
  const kill = (entry, isVictim) => {
    const victims = findProcesses(entry).filter(isVictim);
    assertEquals(victims.length, 1);
    Deno.kill(victims[0].pid, "SIGTERM");
  };
  const [server, display] = [
    await variablesOf(suite, "server"),
    await variablesOf(suite, "display"),
  ];
  // No test here uses a window, but the desktop's own is open for them.
  const programs = processesWith(`XAUTHORITY=${server.XAUTHORITY}`);
  assertArrayIncludes(programs, ["explorer.exe"]);
  kill(
    `MARK=${mark}`,
    ({ name, args }) => name === "Xvfb" && args.includes(display.XAUTHORITY),
  );
  const last = await variablesOf(suite, "last");
  kill(
    `XAUTHORITY=${server.XAUTHORITY}`,
    ({ name, args }) => /^wineserver/.test(name) && !args.includes("-w"),
  );
  while (!(await run.line()).startsWith("[3/4]"));
  Deno.kill(run.pid, "SIGINT");

  const { code, stdout } = await run.finish();
  assertEquals([code, processesWith(`MARK=${mark}`)], [130, []]);
  assertEquals(
    [server, display, last].filter(({ XAUTHORITY }) => existsSync(XAUTHORITY)),
    [],
  );
  assertStringIncludes(stdout, "last hangs");
  assertMatch(stdout, /display_test.ts: .*the X server crashed/);
  assertMatch(stdout, /server_test.ts: .*(Wine's server crashed|shut down)/);
  assertMatch(stdout, /last_test.ts: The run was interrupted/);
  assertEquals(suite.verdicts().filter((line) => line.startsWith("good")), [
    "good_test.ts: good: passed",
  ]);
  assertMatch(suite.read("test-results/index.html"), /<title>Failed/);
});
