import { loadShortcut, type Shortcut } from "../com/shell_link.ts";
import { readFileWith } from "./files.ts";

/**
 * Reads a `.lnk` file, whose target need not exist. One that Windows Installer
 * advertises gives the installed file. Needs Windows and `--allow-ffi`.
 *
 * @throws {Deno.errors.NotFound} If there is no such file, or it advertises a
 * product that is not installed.
 * @throws {ComError} If the file is not a shortcut.
 * @example
 * ```ts
 * import { readShortcut } from "@winrig/winrig";
 *
 * const { target, args } = readShortcut("%PUBLIC%\\Desktop\\MyApp.lnk");
 * console.log(target, args); // C:\Program Files\MyApp\MyApp.exe --tray
 * ```
 */
export function readShortcut(path: string): Shortcut {
  return readFileWith(
    "read the shortcut",
    path,
    (file, action) => loadShortcut(action, file),
  );
}
