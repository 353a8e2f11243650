import {
  assert,
  assertEquals,
  assertMatch,
  assertNotEquals,
  assertStringIncludes,
} from "@std/assert";
import { existsSync } from "node:fs";
import { poll } from "../../../lib/base/wait.ts";
import { cacheFolder } from "../../../lib/wine/cache.ts";
import { tempFolder } from "../../support/paths.ts";
import { uniqueName } from "../../support/peer.ts";
import { findProcesses, processesWith } from "../../support/processes.ts";
import { startInWine, startWine } from "../../support/wine.ts";

const STAY = `setInterval(() => {}, 1000); console.log("ready");`;
const EWX_REBOOT_AND_FORCE = 6;

Deno.test("arguments, input, output and the exit code pass through, from any folder", async () => {
  using home = tempFolder();
  const project = `${home.path}/mon projet é 漢`;
  Deno.mkdirSync(project);
  Deno.writeTextFileSync(
    `${project}/à b.ts`,
    `console.log(JSON.stringify([Deno.build.os, Deno.cwd(), ...Deno.args]));
    console.error(await new Response(Deno.stdin.readable).text());
    Deno.exit(42);`,
  );
  const args = ["a b", '"q"', "end\\", "%PATH% $HOME & *", "", "😀", "--help"];
  await using peer = startWine(["run", "-A", "à b.ts", ...args], {
    cwd: project,
    env: { WINEPREFIX: `${home.path}/mine`, TMPDIR: home.path, LC_ALL: "C" },
  });
  await peer.send("typed é");
  const { code, stdout, stderr } = await peer.finish();
  assertEquals(code, 42, stderr);
  assertEquals(JSON.parse(stdout), [
    "windows",
    `Z:${project.replaceAll("/", "\\")}`,
    ...args,
  ]);
  assertStringIncludes(stderr, "typed é");
  assertStringIncludes(stderr, "WINEPREFIX is ignored");
  assertEquals(existsSync(`${home.path}/mine`), false);
});

Deno.test("two runs at once share no server and no display", async () => {
  const script =
    `console.log(winrig.claimSingleInstance("Shared").isFirst, Deno.env.get("DISPLAY")); ${STAY}`;
  await using one = startInWine(script);
  await using two = startInWine(script);
  const lines = await Promise.all([one.line(), two.line()]);
  for (const line of lines) assertMatch(line, /^true :\d+$/);
  assertNotEquals(lines[0], lines[1]);
});

Deno.test("Ctrl-C reaches the program, or ends one that does not listen", async () => {
  const listen = `Deno.addSignalListener("SIGINT", () => Deno.exit(5));`;
  for (const [script, expected] of [[listen + STAY, 5], [STAY, 130]]) {
    await using peer = startWine(["eval", script]);
    await peer.line();
    Deno.kill(peer.pid, "SIGINT");
    assertEquals((await peer.finish()).code, expected);
  }
});

for (const ending of ["exit", "kill"]) {
  Deno.test(`no process or folder outlives a run's ${ending}`, async () => {
    const mark = uniqueName();
    await using peer = startWine([
      "eval",
      `new Deno.Command("notepad.exe", { detached: true, stdout: "null", stderr: "null" }).spawn().unref();
      console.log(Deno.env.get("XAUTHORITY"));
      await new Response(Deno.stdin.readable).text();`,
    ], { env: { MARK: mark } });
    const fileOfRun = await peer.line();
    assert(fileOfRun.startsWith(cacheFolder()) && existsSync(fileOfRun));
    const names = () => processesWith(`MARK=${mark}`).join();
    for (const name of ["Xvfb", "openbox", "wineserver", "services.exe"]) {
      assertStringIncludes(names(), name);
    }
    if (ending === "exit") await peer.finish();
    else {
      await peer.kill();
      await poll(() => names() === "" || undefined, {}, Error);
    }
    assertEquals([names(), existsSync(fileOfRun)], ["", false]);
  });
}

for (
  const [state, script] of [
    [
      "waiting",
      `console.log("ready"); await new Promise((end) => setTimeout(end, 1e9));`,
    ],
    ["busy", `console.log("ready"); for (;;) Deno.statSync(".");`],
  ]
) {
  Deno.test(`a run fails and says why when Wine's server dies under a ${state} program`, async () => {
    const mark = uniqueName();
    await using peer = startWine(["eval", script], { env: { MARK: mark } });
    await peer.line();
    // The one with -w only waits for the server.
    const servers = findProcesses(`MARK=${mark}`)
      .filter(({ name, args }) =>
        /^wineserver/.test(name) && !args.includes("-w")
      );
    assertEquals(servers.length, 1);
    Deno.kill(servers[0].pid, "SIGKILL");
    const { code, stderr } = await peer.finish();
    assertEquals(code, 1);
    assertStringIncludes(stderr, "Wine's server crashed or was killed");
    assertEquals(processesWith(`MARK=${mark}`), []);
  });
}

Deno.test("a forced restart, as by an installer, is not taken for success", async () => {
  await using peer = startWine([
    "eval",
    `Deno.dlopen("user32.dll", { ExitWindowsEx: { parameters: ["u32", "u32"], result: "i32" } })
      .symbols.ExitWindowsEx(${EWX_REBOOT_AND_FORCE}, 0); ${STAY}`,
  ]);
  const { code, stderr } = await peer.finish();
  assertEquals(code, 1);
  assertStringIncludes(stderr, "forced Windows to restart");
});

Deno.test("nor is a restart that has finished before winrig looks", async () => {
  const mark = uniqueName();
  await using peer = startWine([
    "eval",
    `console.log("ready"); await Deno.stdin.read(new Uint8Array(1));
    Deno.dlopen("user32.dll", { ExitWindowsEx: { parameters: ["u32", "u32"], result: "i32" } })
      .symbols.ExitWindowsEx(${EWX_REBOOT_AND_FORCE}, 0); ${STAY}`,
  ], { env: { MARK: mark } });
  await peer.line();
  const idOf = (program) =>
    findProcesses(`MARK=${mark}`).find(({ name }) => name === program)?.pid;
  const first = idOf("services.exe");
  Deno.kill(peer.pid, "SIGSTOP");
  try {
    await peer.send("go");
    const restarted = () =>
      ![first, undefined].includes(idOf("services.exe")) &&
      idOf("wineboot.exe") === undefined;
    await poll(() => restarted() || undefined, {}, Error);
  } finally {
    Deno.kill(peer.pid, "SIGCONT");
  }
  const { code, stderr } = await peer.finish();
  assertEquals(code, 1);
  assertStringIncludes(stderr, "forced Windows to restart");
});
