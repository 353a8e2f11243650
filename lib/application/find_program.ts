import { findOnPath } from "../base/search_path.ts";
import type { Launcher } from "../process/backend.ts";
import { expandVariables } from "../process/win32/environment.ts";
import { readRegistry } from "../registry/read.ts";

/** Where a command is looked for. */
export interface Search {
  readonly launcher: Launcher;
  readonly cwd: string;
  readonly searchPath: string;
}

export interface FoundProgram {
  readonly path: string;
  /** Folders that the program has registered for the front of its PATH. */
  readonly extraPath?: string;
}

const APP_PATHS = "Software\\Microsoft\\Windows\\CurrentVersion\\App Paths";

// Windows shares the key between the two views, and Wine does not.
const APP_PATHS_PLACES = [["HKCU", 64], ["HKLM", 64], ["HKLM", 32]] as const;

/** A bare name is never taken from the working directory. */
export function findProgram(
  command: string,
  { launcher, cwd, searchPath }: Search,
): FoundProgram | undefined {
  const names = launcher.fileNames(command);
  const absolute = (path: string): string => launcher.absolute(path, cwd);
  if (launcher.isPath(command)) {
    const path = names.map(absolute).find(launcher.isProgram);
    return path === undefined ? undefined : { path };
  }
  const isProgram = (path: string): boolean =>
    launcher.isAbsolute(path) && launcher.isProgram(absolute(path));
  const path = findOnPath(names, {
    os: launcher.os,
    path: searchPath,
    isProgram,
  });
  const found = path
    ? { path }
    : registeredPrograms(command, launcher).find(({ path }) => isProgram(path));
  return found && { ...found, path: absolute(found.path) };
}

/** What App Paths has under a bare name, best first. The files may be long gone. */
export function registeredPrograms(
  name: string,
  { os }: Launcher,
): FoundProgram[] {
  // Any other text could not be the name of a key, or would be read as another.
  if (os !== "windows" || !/^[^\p{Cc}"]{0,250}[^\p{Cc}\s".]$/u.test(name)) {
    return [];
  }
  return APP_PATHS_PLACES.flatMap(([hive, view]) =>
    [name, `${name}.exe`].flatMap((key) => {
      function read(value: string): string {
        const path = `${hive}\\${APP_PATHS}\\${key}`;
        const text = readRegistry(path, value, { view });
        return typeof text === "string" ? expandVariables(text) : "";
      }
      const path = read("").replaceAll('"', "").trim();
      return path ? [{ path, extraPath: read("Path").replace(/;+$/, "") }] : [];
    })
  );
}
