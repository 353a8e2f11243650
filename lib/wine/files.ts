import { findOnPath, isExecutable } from "../base/search_path.ts";

/** Whether anything is at `path`. */
export function exists(path: string): boolean {
  try {
    Deno.statSync(path);
    return true;
  } catch (error) {
    const { NotFound, NotADirectory } = Deno.errors;
    if (error instanceof NotFound || error instanceof NotADirectory) {
      return false;
    }
    throw error;
  }
}

/** Whether a program of this name is on the `PATH`. */
export function isOnPath(name: string): boolean {
  const path = Deno.env.get("PATH");
  return !!findOnPath([name], { os: "linux", path, isProgram: isExecutable });
}

/** Opens a file to lock. The kernel releases the lock when it is closed, or its holder dies. */
export function openLockFile(path: string): Deno.FsFile {
  return Deno.openSync(path, { create: true, write: true });
}

/** The Windows form, under Wine, of an absolute Linux path. */
export function toWindowsPath(path: string): string {
  return `Z:${path.replaceAll("/", "\\")}`;
}
