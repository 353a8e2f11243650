import { findOnPath, isExecutable } from "../base/search_path.ts";

export function isOnPath(name: string): boolean {
  const path = Deno.env.get("PATH");
  return !!findOnPath([name], { os: "linux", path, isProgram: isExecutable });
}

/** Opens a file to lock. The kernel releases the lock when it is closed, or its holder dies. */
export function openLockFile(path: string): Deno.FsFile {
  return Deno.openSync(path, { create: true, write: true });
}

export function toWindowsPath(path: string): string {
  return `Z:${path.replaceAll("/", "\\")}`;
}
