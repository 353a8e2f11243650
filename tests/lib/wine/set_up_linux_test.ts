import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { existsSync } from "node:fs";
import {
  isNewEnough,
  packagesNewWine,
} from "../../../lib/wine/installation.ts";
import { tempFolder } from "../../support/paths.ts";
import { moduleUrl, runScript, startScript } from "../../support/peer.ts";

Deno.test("Wine 10 and later are new enough, and Debian 13 has one", () => {
  const versions = [
    "wine-8.0 (Debian)",
    "wine-9.22",
    "note\nwine-10.0",
    "wine-11.2",
    "",
  ];
  assertEquals(versions.map(isNewEnough), [false, false, true, true, false]);
  const systems = [["debian", 12], ["debian", 13], ["ubuntu", 24.04]]
    .map(([id, version]) => `VERSION_ID="${version}"\nID=${id}\n`);
  assertEquals(systems.map(packagesNewWine), [false, true, false]);
});

/** A PATH whose apt-get and sudo only write down how they were called. */
function recordingSystem() {
  const folder = tempFolder();
  const record =
    `echo "$@" >>"${folder.path}/calls"; /bin/cp "$0" "${folder.path}/tool"`;
  for (const [name, body] of [["apt-get", record], ["sudo", '"$@"']]) {
    Deno.writeTextFileSync(`${folder.path}/${name}`, `#!/bin/sh\n${body}`, {
      mode: 0o755,
    });
  }
  return { ...folder, calls: `${folder.path}/calls` };
}

const ensure = (install, { path }) =>
  runScript(
    `import { ensurePackages } from "${moduleUrl("lib/wine/packages.ts")}";
    await ensurePackages({ present: "/bin/sh", absent: "tool" }, { install: ${install} });`,
    { env: { PATH: path } },
  );

Deno.test("without --install nothing is installed, and the command is shown", async () => {
  using system = recordingSystem();
  const { code, stderr } = await ensure(false, system);
  assertEquals([code, existsSync(system.calls)], [1, false]);
  assertMatch(
    stderr,
    /Missing system packages: absent\n.*--install.*\n.*apt-get install .* absent/,
  );
});

Deno.test("with --install, what is missing is installed", async () => {
  using system = recordingSystem();
  const { code, stderr } = await ensure(true, system);
  assertEquals(code, 0, stderr);
  assertMatch(
    Deno.readTextFileSync(system.calls),
    /^update\ninstall -y .* absent\n$/,
  );
  assertStringIncludes(stderr, "installing absent");
});

Deno.test("an interrupted set-up is not taken for a finished one", async () => {
  using cache = tempFolder();
  const build = (text) =>
    startScript(
      `import { cached } from "${moduleUrl("lib/wine/cache.ts")}";
      const entry = await cached("entry", "building", async ({ folder }) => {
        Deno.writeTextFileSync(folder + "/result", "${text}");
        console.log("building");
        await new Response(Deno.stdin.readable).text();
        return folder + "/result";
      });
      console.log(Deno.readTextFileSync(entry));`,
      { env: { WINRIG_CACHE: cache.path } },
    );
  await using interrupted = build("half");
  await interrupted.line();
  await interrupted.kill();
  await using second = build("whole");
  await second.line();
  await using third = build("again");
  assertEquals((await second.finish()).stdout, "building\nwhole\n");
  assertEquals((await third.finish()).stdout, "whole\n");
});
