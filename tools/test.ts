// deno task test [PATH...] [--filter TEXT] [--only windows|linux] [--import-map FILE] [--require-dotnet]
import { existsSync, globSync } from "node:fs";
import { relative } from "node:path";
import { parseArgs } from "node:util";
import { startTimer } from "../lib/base/clock.ts";
import { readSetting } from "../lib/base/platform.ts";
import { DISPLAY_PACKAGES } from "../lib/wine/display.ts";
import { ensurePackages } from "../lib/wine/packages.ts";
import { tempFolder } from "../tests/support/paths.ts";
import {
  bundleScript,
  compileDotnetPrograms,
  compileInstallers,
  compilePrograms,
} from "./compile.ts";
import { chooseImports, type Imports, needsStdTesting } from "./imports.ts";
import { runDeno, runTask, type System } from "./systems.ts";
import { summarize, type Tally, tallyOf } from "./tally.ts";

const PACKAGES = {
  ...DISPLAY_PACKAGES,
  "g++-mingw-w64-x86-64-win32": "x86_64-w64-mingw32-g++",
  "g++": "g++",
  "git": "git",
  "npm": "npm",
  "libxcb1-dev": "/usr/include/xcb/xcb.h",
  "chromium": "chromium",
};

const INTERRUPTED = 130;
// Five times what a suite takes. A test that hangs at the desktop holds up the rest for hours.
const SUITE_MINUTES = 25;
// A guard against hangs on a busy machine, not a measure of speed.
const WAIT_TIMEOUT = "120000";

/** `x_windows_test.ts` and `x_linux_test.ts` run on that system, and `x_test.ts` on both. */
function testFiles(paths: string[], system: System): string[] {
  const other = system === "windows" ? "linux" : "windows";
  return paths
    .map((path) => relative(".", path))
    .flatMap((path) =>
      Deno.statSync(path).isFile ? path : globSync(`${path}/**/*_test.ts`)
    )
    .filter((file) => !file.endsWith(`${other}_test.ts`))
    .sort();
}

/** How many tests of a file cannot load without `@std/testing`. */
function testsNeedingStd(file: string): number {
  const source = Deno.readTextFileSync(file);
  if (!needsStdTesting(source)) return 0;
  return source.match(/^\s*(Deno\.test|test|it)\(/gm)?.length ?? 1;
}

async function runSuite(
  system: System,
  imports: Imports,
  files: string[],
  filter: string | undefined,
): Promise<Tally> {
  console.log(`\nThe ${system} suite`);
  const unloadable = (file: string) =>
    imports.hasStdTesting ? 0 : testsNeedingStd(file);
  const runnable = files.filter((file) => unloadable(file) === 0);
  using folder = tempFolder();
  const report = `${folder.path}/report.xml`;
  const hung = new AbortController();
  using _limit = startTimer(SUITE_MINUTES * 60_000, () =>
    hung.abort(
      new Error(
        `The ${system} suite did not end within ${SUITE_MINUTES} minutes`,
      ),
    ));
  const code = runnable.length === 0 ? 1 : await runDeno(system, imports, [
    ...["test", "-A", "--parallel", "--no-check", `--junit-path=${report}`],
    ...filter === undefined ? [] : [`--filter=${filter}`],
    ...runnable,
  ], hung.signal);
  if (code === INTERRUPTED) throw new Error("Interrupted");
  const tally = tallyOf(
    existsSync(report) ? Deno.readTextFileSync(report) : "",
    code,
  );
  if (code !== 0) console.error(`The ${system} suite exited with code ${code}`);
  if (tally.passed === 0) console.error(`The ${system} suite passed no test`);
  for (const file of files) tally.skipped += unloadable(file);
  return tally;
}

await runTask(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      "filter": { type: "string" },
      "only": { type: "string" },
      "import-map": { type: "string" },
      "require-dotnet": { type: "boolean" },
    },
  });
  const possible: System[] = Deno.build.os === "windows"
    ? ["windows"]
    : ["windows", "linux"];
  const paths = positionals.length > 0
    ? positionals
    : ["tests", "tools", "examples"];
  const systems = possible
    .filter((system) => (values.only ?? system) === system)
    // Chosen files may all belong to one system. The whole suite must run on each.
    .filter((system) => !positionals.length || testFiles(paths, system).length);
  if (systems.length === 0) {
    throw new Error(
      `No test to run: check the paths, and that --only is ${
        possible.join(" or ")
      }`,
    );
  }

  if (Deno.build.os === "linux") {
    await ensurePackages(PACKAGES, { install: true });
  }
  await compilePrograms("tests/support/c");
  await compileInstallers();
  if (!await compileDotnetPrograms() && values["require-dotnet"]) {
    throw new Error("Cannot skip those tests: --require-dotnet was given");
  }
  await bundleScript();
  using imports = await chooseImports(values["import-map"]);
  Deno.env.set("WINRIG_TIMEOUT", readSetting("WINRIG_TIMEOUT") ?? WAIT_TIMEOUT);
  const tallies = [];
  for (const system of systems) {
    const files = testFiles(paths, system);
    tallies.push(await runSuite(system, imports, files, values.filter));
  }
  console.log(summarize(tallies));
  return tallies.some(({ failed }) => failed > 0) ? 1 : 0;
});
