// How a command that needs Windows serves a user on Linux.
import { existsSync } from "node:fs";
import { toWindowsPath } from "../wine/files.ts";
import { runInWine } from "../wine/run.ts";
import { WINE_OPTIONS, type WineOptions } from "./wine.ts";

const LINUX_PROGRAM_STARTS = ["\x7fELF", "#!"];

/** Whether a path leads to a Linux program. Any other name is for Wine to find, as `notepad` is. */
export function isLinuxProgram(path: string): boolean {
  const isFile = path.includes("/") && existsSync(path) &&
    Deno.statSync(path).isFile;
  if (!isFile) return false;
  using file = Deno.openSync(path);
  const bytes = new Uint8Array(4);
  file.readSync(bytes);
  const start = String.fromCharCode(...bytes);
  return LINUX_PROGRAM_STARTS.some((mark) => start.startsWith(mark));
}

/** Runs one of our commands in Windows Deno, with its parsed options and a program, and gives the exit code. */
export function runAgainInWine(
  command: string,
  options: WineOptions & Record<string, string | boolean | undefined>,
  [program, ...args]: readonly string[],
): Promise<number> {
  const { install, prefix, show } = options;
  const words = Object.entries(options)
    .filter(([name]) => !(name in WINE_OPTIONS))
    .map(([name, value]) =>
      value === true ? `--${name}` : `--${name}=${value}`
    );
  return runInWine([
    ...["run", "-A", Deno.mainModule.replace(/^file:\/\//, "file:///Z:")],
    ...[command, ...words, "--"],
    program!.startsWith("/") ? toWindowsPath(program!) : program!,
    ...args,
  ], { install, prefix, show });
}
