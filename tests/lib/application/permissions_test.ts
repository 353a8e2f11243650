import { assertEquals, assertMatch } from "@std/assert";
import { basename } from "node:path";
import { tempFolder } from "../../support/paths.ts";
import { moduleUrl, runScript } from "../../support/peer.ts";

const windows = Deno.build.os === "windows";
const [shell, other] = windows ? ["cmd.exe", "hostname.exe"] : ["sh", "sleep"];
const args = windows
  ? ["/c", "echo", "%WINRIG_INHERITED%"]
  : ["-c", "echo $WINRIG_INHERITED"];

/** Launches each `[command, options]` under `flags`, and gives its output or its error. */
async function attempt(flags, ...launches) {
  const { stdout, stderr } = await runScript(
    `
    import { launch } from "${moduleUrl("process.ts")}";
    for (const [command, options] of ${JSON.stringify(launches)}) {
      try {
        await using app = await launch(command, { args: ${
      JSON.stringify(args)
    }, ...options });
        console.log((await app.wait({ timeout: 120_000 })).stdout.trim());
      } catch (error) {
        console.log(String(error));
      }
    }`,
    { flags, env: { WINRIG_INHERITED: "ran" } },
  );
  assertEquals(stderr, "");
  return stdout.trim().split(/\r?\n/);
}

const refusal =
  /^NotCapable: Cannot launch .* needs run access to .*--allow-run/;

Deno.test("launch needs both --allow-ffi and --allow-run, and nothing else", async () => {
  assertEquals(await attempt(["--allow-ffi", "--allow-run"], [shell]), ["ran"]);
  assertMatch((await attempt(["--allow-ffi"], [shell]))[0], refusal);
  assertMatch(
    (await attempt(["--allow-run"], [shell]))[0],
    /^NotCapable: .*--allow-ffi/,
  );
});

Deno.test("a scoped --allow-run admits that file, and no namesake", async () => {
  using folder = tempFolder();
  const namesake = `${folder.path}/${basename(shell)}`;
  Deno.writeTextFileSync(namesake, "", { mode: 0o755 });
  const [allowed, preloaded, ...refused] = await attempt(
    ["--allow-ffi", `--allow-run=${shell}`],
    [shell],
    [shell, { env: { LD_PRELOAD: "other.so" } }],
    [other],
    [namesake],
    [shell, { env: { PATH: folder.path } }],
    [`./${shell}`, { cwd: folder.path }],
  );
  assertEquals(allowed, "ran");
  assertMatch(preloaded, /^NotCapable: .*"LD_PRELOAD"/);
  assertEquals(refused.map((line) => refusal.test(line)), [
    true,
    true,
    true,
    true,
  ]);
});

Deno.test("--deny-run wins, however the program is spelled", async () => {
  const spellings = windows
    ? [
      "cmd.exe",
      "cmd",
      "CMD.EXE",
      "cmd.exe. ",
      Deno.env.get("ComSpec").toUpperCase(),
      `\\\\?\\${Deno.env.get("ComSpec")}`,
    ]
    : ["sh", "/bin/sh", "/bin/../bin/./sh"];
  const lines = await attempt(
    ["-A", `--deny-run=${shell}`],
    ...spellings.map((spelling) => [spelling]),
  );
  assertEquals(lines.length, spellings.length);
  for (const line of lines) assertMatch(line, refusal);
  assertEquals(await attempt(["-A", `--deny-run=${other}`], [shell]), ["ran"]);
});
