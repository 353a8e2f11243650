import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { now } from "../../../lib/base/clock.ts";
import { TimeoutError } from "../../../lib/base/errors.ts";
import { poll, timeoutOf } from "../../../lib/base/wait.ts";
import { launch } from "../../../process.ts";
import { tempFolder } from "../../support/paths.ts";
import { moduleUrl, startScript } from "../../support/peer.ts";
import { actorArgs, launchActor } from "../../support/process/actors.ts";

async function report(args, options) {
  await using app = await launchActor(["report", ...args], options);
  const { stdout, stderr } = await app.wait();
  assertEquals(stderr, "");
  return JSON.parse(stdout);
}

Deno.test("arguments, working directory and environment arrive as written", async () => {
  using folder = tempFolder("winrig é & ");
  const args = [
    "a b",
    "",
    'say "hi"',
    "C:\\my dir\\",
    '\\"',
    "%PATH%",
    "a&b|c>d",
    "$HOME",
    "*",
    "é😀",
    "a\nb",
  ];
  const seen = await report(args, {
    cwd: pathToFileURL(folder.path),
    env: { WINRIG_VALUE: "a=b é %PATH%", TEMP: undefined, HOME: undefined },
  });
  assertEquals(seen.args, args);
  assertEquals(Deno.realPathSync(seen.cwd), Deno.realPathSync(folder.path));
  assertEquals(seen.env.WINRIG_VALUE, "a=b é %PATH%");
  assertEquals([seen.env.TEMP, seen.env.HOME], [undefined, undefined]);
  assertEquals(seen.env.PATH ?? seen.env.Path, Deno.env.get("PATH"));
  assertEquals(seen.input, "");
});

Deno.test("the exit code and both streams are kept, also after disposal", async () => {
  const app = await launchActor(["fail", "7"]);
  const expected = {
    code: 7,
    stdout: "out é😀\n",
    stderr: "no licence\x1b[2J",
  };
  assertEquals(await app.wait(), expected);
  assertEquals(
    await app.waitForLine(/^no licence/),
    expected.stderr,
  );
  await app[Symbol.asyncDispose]();
  await app[Symbol.asyncDispose]();
  assertEquals(
    { code: app.exitCode, stdout: app.stdout, stderr: app.stderr },
    expected,
  );
  assertThrows(() => app.processes(), ReferenceError, "disposed");
  for (
    const use of [
      () => app.wait(),
      () => app.kill(),
      () => app.window(),
      () => app.waitForLine(""),
    ]
  ) {
    await assertRejects(use, ReferenceError, "disposed");
  }
});

Deno.test("waits fail at once, with the exit code and output, when the tree has gone", async () => {
  await using app = await launchActor(["fail", "7"]);
  const forever = { timeout: Infinity };
  for (
    const wait of [
      () => app.window({}, forever),
      () => app.waitForLine("ready", forever),
    ]
  ) {
    const { message } = await assertRejects(wait, Error, "exit code 7");
    assertStringIncludes(
      message,
      "stdout:\n    out é😀\n  stderr:\n    no licence\\u001b[2J",
    );
  }
});

Deno.test("waits honour timeout and signal, and leave the program running", async () => {
  await using app = await launchActor(["stay"]);
  await app.waitForLine(/^stay/);
  const waits = [
    (options) => app.wait(options),
    (options) => app.window({}, options),
    (options) => app.waitForLine("stay", options),
  ];
  for (const wait of waits) {
    await assertRejects(
      () => wait({ timeout: 30 }),
      TimeoutError,
      `stay ${app.pid}`,
    );
    await assertRejects(() => wait({ timeout: -1 }), RangeError);
    const controller = new AbortController();
    const waiting = wait({ timeout: Infinity, signal: controller.signal });
    controller.abort(new Error("enough"));
    await assertRejects(() => waiting, Error, "enough");
  }
  assertEquals(app.exitCode, undefined);
});

Deno.test("a chatty program finishes though nobody reads, and the end of its output is kept", async () => {
  using folder = tempFolder();
  const done = `${folder.path}/done`;
  await using app = await launchActor(["flood", "20", done]);
  await poll(
    () => existsSync(done) || undefined,
    {},
    () => new Error("The program is stuck"),
  );
  const { code, stdout, stderr } = await app.wait();
  assertEquals(code, 0);
  assertMatch(
    stdout.slice(0, 50),
    /^\[4194308 earlier characters dropped\]\nx/,
  );
  assert(stdout.endsWith("x\nend\n"));
  assertEquals(
    stderr.length,
    "[4194304 earlier characters dropped]\n".length + 16 * 2 ** 20,
  );
});

Deno.test("a chatty program goes on while this thread is blocked", async () => {
  using folder = tempFolder();
  const done = `${folder.path}/done`;
  const megabytes = Deno.build.os === "windows" ? 8 : 0.75;
  await using app = await launchActor(["flood", `${megabytes}`, done]);
  const deadline = now() + timeoutOf({});
  while (!existsSync(done) && now() < deadline) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
  assert(existsSync(done));
  assertEquals(app.stdout.length, megabytes * 2 ** 20 + "end\n".length);
});

Deno.test('with stdio "inherit" the program uses our stdin, stdout and stderr', async () => {
  const launches = [actorArgs("report"), actorArgs("fail", "7")];
  await using peer = startScript(`
    import { launch } from "${moduleUrl("process.ts")}";
    for (const args of ${JSON.stringify(launches)}) {
      await using app = await launch(Deno.execPath(), { args, stdio: "inherit" });
      const { code, stdout } = await app.wait({ timeout: Infinity });
      Deno.exitCode = stdout === "" ? code : 99;
    }`);
  await peer.send("typed");
  const { code, stdout, stderr } = await peer.finish();
  const [first, second] = stdout.split("\n");
  assertEquals([code, JSON.parse(first).input, second, stderr], [
    7,
    "typed\n",
    "out é😀",
    "no licence\x1b[2J",
  ]);
});

Deno.test("bad options are refused by name", async () => {
  const refused = [
    ["", {}, "the command is empty"],
    [undefined, {}, "the command is not a string"],
    ["a\0b", {}, "the command has a NUL"],
    [new URL("data:,a"), {}, "not a file: URL"],
    ["a", ["b"], "the options must be an object"],
    ["a", { args: "b c" }, "args must be an array"],
    ["a", { args: ["b", 1] }, "args[1] is not a string"],
    ["a", { args: ["b\0"] }, "args[0] has a NUL"],
    ["a", { arguments: [] }, 'there is no option "arguments"'],
    ["a", { cwd: "" }, "cwd is empty"],
    ["a", { env: new Map() }, "env must be an object"],
    ["a", { env: { "A=B": "" } }, "a name in env"],
    ["a", { env: { A: 1 } }, 'the variable "A" is not a string'],
    ["a", { stdio: "piped" }, 'stdio is "piped"'],
  ];
  for (const [command, options, message] of refused) {
    await assertRejects(() => launch(command, options), TypeError, message);
  }
  await assertRejects(
    () => launch("a", { closeTimeout: NaN }),
    RangeError,
    "closeTimeout",
  );
});

Deno.test("a missing program or folder, and a file that is no program, are named", async () => {
  using folder = tempFolder();
  const { NotFound } = Deno.errors;
  await assertRejects(() => launch("winrig-missing"), NotFound, "on the PATH");
  await assertRejects(
    () => launch(folder.path),
    NotFound,
    "no executable file at",
  );
  await assertRejects(
    () => launch(Deno.execPath(), { cwd: `${folder.path}/missing` }),
    NotFound,
    "working directory",
  );

  Deno.writeTextFileSync(`${folder.path}/notes.exe`, "just text", {
    mode: 0o755,
  });
  const cwd = folder.path;
  const { message } = await assertRejects(() => launch("./notes.exe", { cwd }));
  assertMatch(
    message,
    /^Cannot launch ".\/notes.exe": (it is not a Windows program|Exec format error)/,
  );
  // A bare name is never taken from the working directory, even if the PATH says so.
  await assertRejects(
    () => launch("notes.exe", { cwd, env: { PATH: "." } }),
    NotFound,
  );
  await assertRejects(
    () => launch("notes.exe", { env: { PATH: cwd } }),
    Error,
    message.split(": ")[1],
  );
});
