// Files through Win32, which needs no --allow-read and gives Windows' own reasons.
import { invalidArgument } from "../base/arguments.ts";
import { requireWindows } from "../base/platform.ts";
import { quote } from "../base/text.ts";
import { win32Codes } from "../ffi/codes.ts";
import { Win32Error, withErrorContext } from "../ffi/errors.ts";
import type { OwnedHandle } from "../ffi/handle.ts";
import { toWide } from "../ffi/wide.ts";
import { expandVariables } from "../process/win32/environment.ts";
import { win32Launcher } from "../process/win32/launcher.ts";
import * as win from "../win32/kernel32.ts";
import { FILE_SHARE_DELETE } from "../win32/kernel32_folders.ts";

const { kernel32 } = win;

/** Throws for what cannot be a path, since such a file would pass for a missing one. */
export function checkPath(subject: string, path: string): void {
  if (typeof path !== "string" || path === "") {
    throw invalidArgument(subject, path, "a path");
  }
  if (/\p{Cc}|^[a-z]:(?![\\/])/iu.test(path)) {
    const expected = "a path, with each backslash written twice in a string";
    throw invalidArgument(subject, path, expected);
  }
  if (/[*?"<>|]/.test(path.replace(/^\\\\\?\\/, ""))) {
    throw invalidArgument(subject, path, "a path without wildcards or quotes");
  }
}

/** The absolute path, with each `%NAME%` expanded. */
export function fullPath(path: string): string {
  const expanded = expandVariables(path);
  const unset = /^%[^%\\/]+%/.exec(expanded)?.[0];
  if (unset) {
    throw new TypeError(`Cannot use ${quote(path)}: ${unset} is not set`);
  }
  return win32Launcher.absolute(expanded, ".").replace(/(?<!:)\\+$/, "");
}

/** A full path in the form that may be longer than 260 characters. */
export function extendedPath(path: string): Uint16Array {
  if (/^\\\\[?.]\\/.test(path)) return toWide(path);
  return toWide(`\\\\?\\${path.replace(/^\\\\/, "UNC\\")}`);
}

export function isMissing(code: number): boolean {
  return code === win32Codes.ERROR_FILE_NOT_FOUND ||
    code === win32Codes.ERROR_PATH_NOT_FOUND;
}

/** Opens a file or folder without getting in any other program's way. `undefined` if there is none. */
export function openShared(
  path: string,
  access: number,
  flags = 0,
): OwnedHandle | undefined {
  const sharing = win.FILE_SHARE_READ | win.FILE_SHARE_WRITE |
    FILE_SHARE_DELETE;
  try {
    // deno-fmt-ignore
    return win.KernelHandle.own(kernel32.CreateFileW(extendedPath(path), access, sharing, null, win.OPEN_EXISTING, flags, 0n));
  } catch (error) {
    if (error instanceof Win32Error && isMissing(error.code)) return;
    throw error;
  }
}

/** Calls `read` with the full path of a file, once that is known to be there and readable. */
export function readFileWith<T>(
  verb: string,
  path: string,
  read: (file: string, action: string) => T,
): T {
  checkPath("a file", path);
  const action = `${verb} ${quote(path)}`;
  requireWindows(action);
  const file = fullPath(path);
  return withErrorContext(action, () => {
    using opened = openShared(file, win.GENERIC_READ);
    if (opened) return read(file, action);
    throw new Deno.errors.NotFound(`Cannot ${action}: there is no such file`);
  });
}
