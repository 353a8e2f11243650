import { existsSync, globSync } from "node:fs";
import { basename } from "node:path";
import { ensurePackages } from "../lib/wine/packages.ts";
import { repoPath } from "../tests/support/paths.ts";
import { program } from "../tests/support/programs.ts";

const COMPILER = Deno.build.os === "windows" ? "gcc" : "x86_64-w64-mingw32-gcc";
const FLAGS = ["-O2", "-Wall", "-municode"];
const LIBRARIES = "user32 gdi32 advapi32 ole32 oleaut32 uuid shell32".split(
  " ",
);

const changed = (path: string) => Deno.statSync(path).mtime!.getTime();

/** Builds the C programs that stand on the other side of tests and benchmarks. */
export async function compilePrograms(...folders: string[]) {
  if (Deno.build.os === "linux") {
    await ensurePackages({ "gcc-mingw-w64-x86-64-win32": COMPILER }, {
      install: true,
    });
  }
  try {
    await new Deno.Command(COMPILER, { args: ["--version"] }).output();
  } catch {
    console.log(`There is no ${COMPILER}: skipping tests that need C programs`);
    return;
  }
  Deno.mkdirSync(repoPath(".build/programs"), { recursive: true });
  const files = (pattern: string) =>
    globSync(folders.map((folder) => `${folder}/${pattern}`), {
      cwd: repoPath(),
    }).map(repoPath);
  for (const source of files("*.c")) {
    const target = program(basename(source, ".c"));
    const newest = Math.max(...[source, ...files("*.h")].map(changed));
    if (existsSync(target) && changed(target) > newest) continue;
    const partial = `${target}.${Deno.pid}.exe`;
    const { success } = await new Deno.Command(COMPILER, {
      args: [
        ...FLAGS,
        source,
        "-o",
        partial,
        ...LIBRARIES.map((l) => `-l${l}`),
      ],
    }).spawn().status;
    if (!success) throw new Error(`Cannot compile ${source}`);
    Deno.renameSync(partial, target);
  }
}
