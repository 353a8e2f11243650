import { assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { globSync } from "node:fs";
import { cacheFolder } from "../../../lib/wine/cache.ts";
import { runCli } from "../../support/cli.ts";
import { tempFolder } from "../../support/paths.ts";
import { installer } from "../../support/programs.ts";
import { evaluateInWine, pathInWine, startInWine } from "../../support/wine.ts";

const runWith = (prefix, options) =>
  runCli(["wine", `--prefix=${prefix}`, "--", "eval", "1"], options);

const INSTALL = `
  await using setup = await winrig.launch(${
  pathInWine(installer("replace_dll", 32))
}, { args: ["/S", "/MUTEX=MyApp", "/D=C:\\\\MyApp"] });
  await setup.wait();`;

const READ_INSTALLATION = String.raw`
  const { stdout } = await new Deno.Command("reg", { args: ["query", "HKCU\\Software\\Replace DLL"] }).output();
  return [
    new TextDecoder().decode(stdout).includes("C:\\MyApp"),
    Deno.readTextFileSync("C:/windows/syswow64/msvcp140.dll").startsWith("; An ordinary"),
  ];`;

Deno.test("a program that is installed in a kept prefix is there the next time, and nowhere else", async () => {
  using home = tempFolder();
  const name = "new/mon préfixe $HOME";
  const options = { flags: ["--prefix", name], cwd: home.path };
  await evaluateInWine(INSTALL, options);
  assertEquals(await evaluateInWine(READ_INSTALLATION, options), [true, true]);
  assertEquals(await evaluateInWine(READ_INSTALLATION), [false, false]);

  const prefix = `${home.path}/${name}`;
  const marker = JSON.parse(Deno.readTextFileSync(`${prefix}/winrig.json`));
  assertEquals(marker.format, 1);
  const files = globSync("drive_c/**", { cwd: prefix });
  assertNotEquals(files, []);
  const shared = files.filter((file) => {
    const { isSymlink, isFile, nlink } = Deno.lstatSync(`${prefix}/${file}`);
    return isSymlink || isFile && nlink > 1;
  });
  assertEquals(shared, []);
});

Deno.test("a prefix is refused while a run has it, and is whole and free once that run is killed", async () => {
  using prefix = tempFolder();
  // As an interrupted first run leaves it.
  Deno.writeTextFileSync(`${prefix.path}/winrig.json`, '{"format":1}');
  Deno.mkdirSync(`${prefix.path}/dosdevices`);
  Deno.symlinkSync("../drive_c", `${prefix.path}/dosdevices/c:`);
  const options = { flags: ["--prefix", prefix.path] };
  await using first = startInWine(
    `${INSTALL} console.log("installed"); setInterval(() => {}, 1000);`,
    options,
  );
  await first.line();
  const { code, stderr } = await runWith(prefix.path);
  assertEquals(code, 1);
  assertMatch(stderr, /Cannot use the prefix ".*": another run has it/);
  await first.kill();
  assertEquals(await evaluateInWine(READ_INSTALLATION, options), [true, true]);
});

const NOT_OURS = {
  "notes.txt": ["", /not empty, and is not a prefix/],
  "system.reg": ["", /a Wine prefix that winrig did not make/],
  "winrig.json": ['{"format":2}', /a later winrig made it, in format 2/],
};

Deno.test("a folder that holds anything else is left alone", async () => {
  for (const [name, [text, reason]] of Object.entries(NOT_OURS)) {
    using folder = tempFolder();
    Deno.writeTextFileSync(`${folder.path}/${name}`, text);
    const { code, stderr } = await runWith(folder.path);
    assertMatch(stderr, reason);
    assertEquals(
      [code, [...Deno.readDirSync(folder.path)].map(({ name }) => name)],
      [1, [name]],
    );
    assertEquals(Deno.readTextFileSync(`${folder.path}/${name}`), text);
  }
});

Deno.test("a prefix cannot be a file, unnamed or in the cache", async () => {
  const cases = [
    [import.meta.filename, /it is a file/],
    ["", /it has no name/],
    [`${cacheFolder()}/mine`, /it is in winrig's cache/],
  ];
  for (const [prefix, reason] of cases) {
    assertMatch((await runWith(prefix)).stderr, reason);
  }
});
