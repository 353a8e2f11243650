import { findOnPath, isExecutable } from "../base/search_path.ts";

export function findProgram(name: string): string | undefined {
  const path = Deno.env.get("PATH");
  return findOnPath([name], { os: "linux", path, isProgram: isExecutable });
}

export function isOnPath(name: string): boolean {
  return findProgram(name) !== undefined;
}

/** Opens a file to lock. The kernel releases the lock when it is closed, or its holder dies. */
export function openLockFile(path: string): Deno.FsFile {
  return Deno.openSync(path, { create: true, write: true });
}

export function toWindowsPath(path: string): string {
  return `Z:${path.replaceAll("/", "\\")}`;
}

/** As much of a program's output as belongs in an error. */
export function lastLines(output: string): string {
  return output.trim().split("\n").slice(-15).join("\n");
}
