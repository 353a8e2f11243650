// Real builds of Deno from before the minimum.
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import manifest from "../../deno.json" with { type: "json" };
import { moduleUrl, repoPath, tempFolder } from "../support/paths.ts";
import { startPeer } from "../support/peer.ts";

const CLI = repoPath("lib/cli/mod.ts");

async function oldDeno(version) {
  const folder = tempFolder();
  async function run(command, args) {
    // A cache of its own, since the format changes between versions.
    const options = {
      cwd: folder.path,
      env: { DENO_DIR: folder.path, DENO_NO_UPDATE_CHECK: "1" },
    };
    await using peer = startPeer(command, args, options);
    return await peer.finish();
  }
  const where = ["eval", "console.log(Deno.execPath())"];
  const found = await run("npx", ["-y", `deno@${version}`, ...where]);
  assertEquals(found.code, 0, found.stderr);
  const deno = (subcommand, ...args) =>
    run(found.stdout.trim(), [subcommand, "-A", "--no-lock", ...args]);
  const message = `winrig needs Deno 2.9 or later, and this is ${version}.`;
  return { ...folder, deno, message };
}

Deno.test("on the last Deno before the minimum", async (t) => {
  using old = await oldDeno("2.8.3");
  const { deno, message } = old;
  const warning = `Warning: ${message} Run "deno upgrade".\n`;

  await t.step("a script fails as it imports an entry", async () => {
    for (const [entry, file] of Object.entries(manifest.exports)) {
      if (entry === "./ffi" || entry === "./cli") continue;
      const { code, stderr } = await deno("run", repoPath(file));
      assertEquals(code, 1, entry);
      assertStringIncludes(stderr, `UnsupportedPlatformError: ${message}`);
    }
  });

  await t.step("doctor fails", async () => {
    const { code, stdout, stderr } = await deno("run", CLI, "doctor", "--json");
    const [{ verdict, detail }, ...rest] = JSON.parse(stdout).checks;
    assertEquals([code, verdict, rest, stderr], [1, "failed", [], ""]);
    assertStringIncludes(detail, message);
  });

  await t.step("./ffi and the other commands warn, and run", async () => {
    for (const args of [[repoPath("lib/ffi/mod.ts")], [CLI, "processes"]]) {
      const { code, stderr } = await deno("run", ...args);
      assertEquals([code, stderr], [0, warning]);
    }
  });

  await t.step("a suite warns once, and runs", async () => {
    Deno.writeTextFileSync(
      `${old.path}/suite.js`,
      `import { mutexExists, singleInstance, test } from "${
        moduleUrl("mod.ts")
      }";
      const name = crypto.randomUUID();
      test("locks", { app: singleInstance(name) }, () => console.log("held", mutexExists(name)));`,
    );
    const { code, stdout, stderr } = await deno("test", "suite.js");
    assertEquals(code, 0, stdout + stderr);
    assertEquals((stdout + stderr).split(warning).length, 2);
    assertMatch(stdout, /held true/);
  });
});

Deno.test("on a Deno that cannot load the command line, it still says why", async () => {
  using old = await oldDeno("2.2.15");
  const { code, stderr } = await old.deno("run", CLI, "doctor");
  assertEquals([code, stderr], [1, `${old.message} Run "deno upgrade".\n`]);
});
