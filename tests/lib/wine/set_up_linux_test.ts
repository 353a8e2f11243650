import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { hash } from "node:crypto";
import { existsSync } from "node:fs";
import {
  isNewEnough,
  packagesNewWine,
} from "../../../lib/wine/installation.ts";
import { runCli } from "../../support/cli.ts";
import { tempFolder } from "../../support/paths.ts";
import { moduleUrl, runScript, startScript } from "../../support/peer.ts";
import { fakePrograms } from "../../support/wine.ts";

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

/** A PATH whose apt-get, dpkg and sudo only write down how they were called. */
function recordingSystem() {
  const record = 'echo "$@" >>"${0%/*}/calls"; /bin/cp "$0" "${0%/*}/tool"';
  const tools = fakePrograms({ "apt-get": record, dpkg: record, sudo: '"$@"' });
  return { ...tools, calls: `${tools.path}/calls` };
}

const ensure = (install, { path }, name = "absent") =>
  runScript(
    `import { ensurePackages } from "${moduleUrl("lib/wine/packages.ts")}";
    await ensurePackages({ present: "/bin/sh", "${name}": "tool" }, { install: ${install} });`,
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

Deno.test("a 32-bit package needs its architecture added first", async () => {
  using system = recordingSystem();
  assertMatch(
    (await ensure(false, system, "wine32:i386")).stderr,
    /dpkg --add-architecture i386 && .*update && .*install .* wine32:i386/,
  );
  await ensure(true, system, "wine32:i386");
  assertMatch(
    Deno.readTextFileSync(system.calls),
    /^--add-architecture i386\nupdate\ninstall .* wine32:i386\n$/,
  );
});

Deno.test("without apt-get, the advice is to install Wine, Xvfb and openbox", async () => {
  using empty = tempFolder();
  const { code, stderr } = await runCli([
    "wine",
    "--install",
    "--",
    "eval",
    "1",
  ], {
    env: { PATH: empty.path, WINRIG_CACHE: empty.path },
  });
  assertEquals([code, stderr.includes("mmdebstrap")], [1, false]);
  assertStringIncludes(stderr, "Install Wine 10, Xvfb and openbox");
});

Deno.test("mmdebstrap is given Debian's keyring, and one that is too old is named", async () => {
  using tools = fakePrograms({
    bwrap: "",
    // What apt prints with the keyring of Debian 11.
    mmdebstrap: `echo "$@" >"\${0%/*}/arguments"
      echo "The following signatures couldn't be verified because the public key is not available: NO_PUBKEY 6ED0E7B82643E131"; exit 25`,
  });
  const { stderr } = await runScript(
    `import { openSandbox } from "${moduleUrl("lib/wine/cache.ts")}";
    import { privateWine } from "${moduleUrl("lib/wine/private_wine.ts")}";
    await using sandbox = openSandbox();
    await privateWine(sandbox);`,
    { env: { PATH: tools.searchPath, WINRIG_CACHE: tools.path } },
  );
  assertMatch(stderr, /debian-archive-keyring.gpg" is too old.*Ubuntu 22.04/);
  assertStringIncludes(
    Deno.readTextFileSync(`${tools.path}/arguments`),
    "--keyring=/usr/share/keyrings/debian-archive-keyring.gpg",
  );
});

Deno.test("deno.exe is fetched on the day of its release", async () => {
  using folder = tempFolder();
  const [name, version] = ["@deno/win32-x64", Deno.version.deno];
  Deno.mkdirSync(`${folder.path}/package`);
  Deno.writeTextFileSync(`${folder.path}/package/deno.exe`, "new");
  Deno.writeTextFileSync(
    `${folder.path}/package/package.json`,
    JSON.stringify({ name, version }),
  );
  const { stdout: tarball } = await new Deno.Command("tar", {
    args: ["-czC", folder.path, "package"],
  }).output();
  const integrity = `sha512-${hash("sha512", tarball, "base64")}`;
  await using registry = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => {
      if (url.endsWith(".tgz")) return new Response(tarball);
      const dist = { tarball: new URL("/deno.tgz", url), integrity };
      return Response.json({
        name,
        "dist-tags": { latest: version },
        versions: { [version]: { name, version, dist } },
        time: { [version]: new Date() },
      });
    },
  );
  const { stdout, stderr } = await runScript(
    `import { openSandbox } from "${moduleUrl("lib/wine/cache.ts")}";
    import { copyWindowsDeno } from "${moduleUrl("lib/wine/windows_deno.ts")}";
    Deno.env.set("NPM_CONFIG_REGISTRY", "http://127.0.0.1:${registry.addr.port}/");
    await using sandbox = openSandbox();
    console.log(Deno.readTextFileSync(await copyWindowsDeno(sandbox)));`,
    { env: { WINRIG_CACHE: folder.path } },
  );
  assertEquals(stdout, "new\n", stderr);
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
