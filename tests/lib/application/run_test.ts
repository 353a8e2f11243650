import {
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { join } from "node:path";
import {
  launch,
  processName,
  run,
  TimeoutError,
  UnsupportedPlatformError,
} from "../../../process.ts";
import { tempFolder } from "../../support/paths.ts";
import {
  actorArgs,
  announcedPid,
  launchActor,
} from "../../support/process/actors.ts";
import { program } from "../../support/programs.ts";
import { cPrograms, skipUnless } from "../../support/requirements.ts";
import { runForVerdicts } from "../../support/verdicts.ts";

const isWindows = Deno.build.os === "windows";

Deno.test("run waits for the process that a program hands over to", async () => {
  const args = actorArgs("handoff", "fail", "7");
  assertEquals(await run(Deno.execPath(), { args }), {
    code: 0,
    stdout: "out é😀\n",
    stderr: "no licence\x1b[2J",
  });
});

Deno.test("a wait for the tree names what still runs, and run ends it", async () => {
  await using app = await launchActor(["handoff", "stay"]);
  const pid = await announcedPid(app, "stay");
  await app.wait();
  await assertRejects(
    () => app.wait({ tree: true, timeout: 0 }),
    TimeoutError,
    `(pid ${pid})`,
  );
  await assertRejects(() => app.wait({ tree: "yes" }), TypeError, "a boolean");

  const { message } = await assertRejects(
    () => run(Deno.execPath(), { args: actorArgs("stay"), timeout: 0 }),
    TimeoutError,
    "did not exit within 0 ms: it is still running",
  );
  assertEquals(processName(Number(message.match(/pid (\d+)/)[1])), undefined);
  await assertRejects(
    () => run("x", { stdin: "piped" }),
    TypeError,
    "use launch",
  );
});

Deno.test("what disposal ends after a wait is in the report and in a later failure", async () => {
  using suite = await runForVerdicts(`
    const start = (args) => launch(Deno.execPath(), { args });
    test("hands over", {}, async () => {
      {
        await using app = await start(${
    JSON.stringify(actorArgs("handoff", "stay"))
  });
        await app.wait();
      }
      throw new Error("a file is left");
    });
    test("just ends", {}, async () => {
      await using app = await start(["--version"]);
      await app.wait();
      throw new Error("a file is left");
    });`);
  assertMatch(
    suite.errorOf("hands over"),
    /is left\n +note: +Disposal ended "deno.*, which outlived .*tree: true/,
  );
  assertStringIncludes(
    suite.textOf("hands over", "report.html"),
    "which outlived",
  );
  assertMatch(suite.errorOf("just ends"), /a file is left/);
  assertEquals(suite.errorOf("just ends").match(/outlived/), null);
});

Deno.test("an .msi gets the call of msiexec", async () => {
  using folder = tempFolder();
  const path = join(folder.path, "My App.MSI");
  Deno.writeTextFileSync(path, "", { mode: 0o755 });
  const call = `run("msiexec", { args: ["/i", ${
    JSON.stringify(path)
  }, "/qn"] })`;
  await assertRejects(() => launch(path), TypeError, call);
  await assertRejects(
    () => run("My App.MSI", { cwd: folder.path }),
    TypeError,
    call,
  );
});

Deno.test(
  "rawArgs ends the command line as typed",
  skipUnless(() => isWindows, cPrograms),
  async () => {
    const probe = program("process_probe");
    const rawArgs = String.raw`DIR="C:\My App\"  /D=C:\é & %TEMP%`;
    const { stdout } = await run(probe, { args: ["--line", "a b"], rawArgs });
    assertEquals(stdout, `"${probe}" --line "a b" ${rawArgs}`);

    using folder = tempFolder();
    const batch = join(folder.path, "echo.cmd");
    Deno.writeTextFileSync(batch, "@echo %*");
    assertEquals(
      (await run(batch, { rawArgs: 'A="b & c"' })).stdout.trim(),
      'A="b & c"',
    );
    await assertRejects(
      () => run(batch, { rawArgs: "a & b" }),
      TypeError,
      "rawArgs as a command",
    );
    await assertRejects(
      () => run('msiexec /i a.msi DIR="b c"'),
      Deno.errors.NotFound,
      String.raw`write "msiexec", { rawArgs: "/i a.msi DIR=\"b c\"" }`,
    );
  },
);

Deno.test("rawArgs is text, and for Windows", async () => {
  await assertRejects(
    () => run("x", { rawArgs: ["a"] }),
    TypeError,
    "not a string",
  );
  if (isWindows) return;
  await assertRejects(
    () => run("sh", { rawArgs: "a" }),
    UnsupportedPlatformError,
    "use args",
  );
});
