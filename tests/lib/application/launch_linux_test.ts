import {
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { toCString } from "../../../lib/linux/calls.ts";
import * as declared from "../../../lib/linux/libc.ts";
import { launch, processName } from "../../../process.ts";
import { tempFolder } from "../../support/paths.ts";
import {
  moduleUrl,
  runScript,
  startPeer,
  startScript,
} from "../../support/peer.ts";
import { announcedPid, watch } from "../../support/process/actors.ts";

const { libc } = declared;
const importLaunch = `import { launch } from "${moduleUrl("process.ts")}";`;

async function run(command, options) {
  await using app = await launch(command, options);
  return await app.wait();
}

const shell = (script) => run("sh", { args: ["-c", script] });

Deno.test("the program inherits no descriptor but its standard three", async () => {
  const inheritable = libc.open(toCString("/dev/null"), declared.O_RDONLY);
  using _close = { [Symbol.dispose]: () => libc.close(inheritable) };
  assertEquals((await shell("ls /proc/$$/fd; :")).stdout, "0\n1\n2\n");
});

Deno.test("signals start out unblocked and at their defaults, and a fatal one is 128 plus its number", async () => {
  assertEquals((await shell("kill -PIPE $$")).code, 141);
  assertMatch(
    (await run("grep", { args: ["SigBlk", "/proc/self/status"] })).stdout,
    /\s0+\n$/,
  );
});

Deno.test("clearEnv leaves only env, and the program is still found", async () => {
  assertEquals(
    (await run("env", { clearEnv: true, env: { ONLY: "this" } })).stdout,
    "ONLY=this\n",
  );
});

Deno.test("a name is not cut to the kernel's 15 bytes", async () => {
  using folder = tempFolder();
  const name = "a long name) with é in it";
  await run("cp", { args: ["/bin/sh", `${folder.path}/${name}`] });
  await using app = await launch(`${folder.path}/${name}`, {
    args: ["-c", "echo ready; sleep 600; :"],
  });
  await app.waitForLine("ready");
  assertEquals(processName(app.pid), name);
});

Deno.test("a program that leaves the group is still ended, with its orphans", async () => {
  const app = await launch("setsid", {
    args: ["sh", "-c", "sleep 600 & echo orphan $!"],
  });
  const orphan = await announcedPid(app, "orphan");
  await app.wait();
  assertEquals(app.processes().map(({ pid }) => pid), [orphan]);
  await app[Symbol.asyncDispose]();
  assertEquals(processName(orphan), undefined);
});

Deno.test("the tree ends with a killed runner even after it has signalled its own group", async () => {
  await using runner = startScript(`${importLaunch}
    const script = "trap '' TERM; kill 0; exec setsid sh -c 'echo $$; sleep 600; :'";
    const app = await launch("sh", { args: ["-c", script] });
    console.log(await app.waitForLine(/./, { timeout: Infinity }));
    await app.wait({ timeout: Infinity });`);
  const pid = Number(await runner.line());
  using tree = watch([pid]);
  await runner.kill();
  await tree.untilGone();
});

Deno.test("launches, failed ones too, leave no descriptor and no zombie", async () => {
  using folder = tempFolder();
  Deno.writeTextFileSync(`${folder.path}/text`, "text", { mode: 0o755 });
  const { stdout, stderr } = await runScript(`${importLaunch}
    async function cycle() {
      await launch(${JSON.stringify(`${folder.path}/text`)}).catch(() => {});
      await using _app = await launch("sleep", { args: ["600"] });
    }
    // Deno opens its cache files whenever it likes, so only pipes and devices count.
    function isCounted({ name }) {
      try {
        return /^(pipe:|.dev.null)/.test(Deno.readLinkSync("/proc/self/fd/" + name));
      } catch {
        return false;
      }
    }
    const descriptors = () => [...Deno.readDirSync("/proc/self/fd")].filter(isCounted).length;
    await cycle();
    const before = descriptors();
    for (let count = 0; count < 20; count++) await cycle();
    console.log(descriptors() - before, JSON.stringify(Deno.readTextFileSync("/proc/thread-self/children")));`);
  assertEquals(stdout + stderr, '0 ""\n');
});

Deno.test("an inheriting program can read the terminal, and the runner gets it back", async () => {
  using folder = tempFolder();
  Deno.writeTextFileSync(
    `${folder.path}/runner.ts`,
    `${importLaunch}
    {
      await using app = await launch("sh", { args: ["-c", "read line; echo program got $line"], stdio: "inherit" });
      await app.wait({ timeout: Infinity });
    }
    const line = new Uint8Array(100);
    console.log("runner got", new TextDecoder().decode(line.subarray(0, await Deno.stdin.read(line))));`,
  );
  await using terminal = startPeer("script", [
    "-qec",
    '"$DENO" run -A --no-config runner.ts',
    "/dev/null",
  ], {
    cwd: folder.path,
    env: { DENO: Deno.execPath(), SHELL: "/bin/sh" },
  });
  await terminal.send("first\nsecond");
  const { code, stdout } = await terminal.finish();
  assertStringIncludes(stdout, "program got first");
  assertStringIncludes(stdout, "runner got second");
  assertEquals(code, 0);
});

Deno.test("a file that may not be executed is not a program", async () => {
  await assertRejects(
    () => launch("/etc/passwd"),
    Deno.errors.NotFound,
    "no executable file",
  );
});
