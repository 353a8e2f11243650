import { checkOptions, invalidArgument } from "../base/arguments.ts";
import { requireWindows } from "../base/platform.ts";
import { matches, printable, quote } from "../base/text.ts";
import { withErrorContext } from "../ffi/errors.ts";
import { expandVariables } from "../process/win32/environment.ts";
import type { Key } from "../registry/key.ts";
import {
  below,
  formatKeyPath,
  type KeyPath,
  labelOf,
  parseKeyPath,
} from "../registry/path.ts";
import { readKey, type RegistryOptions } from "../registry/read.ts";
import { decodeValue } from "../registry/values.ts";
import {
  KEY_QUERY_VALUE,
  KEY_READ,
  REG_EXPAND_SZ,
} from "../win32/advapi32_registry.ts";

/** A program's entry in Windows' list of installed apps. What its installer did not record is `undefined`. */
export interface InstalledProgram {
  /** The name in the list: `DisplayName`. */
  readonly name: string;
  /** `DisplayVersion`. */
  readonly version: string | undefined;
  /** `Publisher`. */
  readonly publisher: string | undefined;
  /** The folder that it is installed in: `InstallLocation`, without quotes. */
  readonly location: string | undefined;
  /** The command line that removes it: `UninstallString`. */
  readonly uninstallCommand: string | undefined;
  /** The command line that removes it without asking: `QuietUninstallString`. */
  readonly quietUninstallCommand: string | undefined;
  /** For a Windows Installer package, the GUID that `msiexec /x` takes. */
  readonly productCode: string | undefined;
  /** The entry's registry key, for reading its other values. */
  readonly key: string;
  /** The registry view that has that key. */
  readonly view: 32 | 64;
}

interface Entry {
  readonly program: InstalledProgram;
  /** Windows leaves it out of the list, as it does the packages inside a bundle. */
  readonly isHidden: boolean;
}

const UNINSTALL = "Software\\Microsoft\\Windows\\CurrentVersion\\Uninstall";

/**
 * Finds a program among those installed for the machine and for this user, in
 * both registry views unless `view` names one. Gives `undefined` if there is
 * none. A string matches the whole name, or the name of the entry's key, such
 * as a product code. Needs Windows and `--allow-ffi`.
 *
 * @throws {Error} If several programs match, as after an upgrade that kept the old entry.
 * @throws {Win32Error} If none matches and an entry cannot be read.
 * @example
 * ```ts
 * import { installedProgram } from "@winrig/winrig";
 *
 * console.log(installedProgram("MyApp")?.version); // 2.1.0
 * console.log(installedProgram(/^MyApp \d/)?.uninstallCommand);
 * ```
 */
export function installedProgram(
  name: string | RegExp,
  options: RegistryOptions = {},
): InstalledProgram | undefined {
  checkOptions(options, ["view"], "the registry options");
  if (typeof name === "string" ? name === "" : !(name instanceof RegExp)) {
    const expected = "a RegExp, or a string that is not empty";
    throw invalidArgument("the name of a program", name, expected);
  }
  const action = `look for the installed program ${quote(name)}`;
  const views = options.view === undefined ? [64, 32] : [options.view];
  const lists = ["HKLM", "HKCU"].flatMap((hive) =>
    views.map((view) => parseKeyPath("read", `${hive}\\${UNINSTALL}`, view))
  );
  requireWindows(action);
  const entries = findEntries(action, lists, name);
  const shown = entries.filter(({ isHidden }) => !isHidden);
  const programs = (shown.length > 0 ? shown : entries)
    .map(({ program }) => program);
  if (programs.length <= 1) return programs[0];
  const lines = programs.map(({ name, version = "(no version)", key, view }) =>
    `\n  ${printable(`${name} ${version}, in ${key} (${view}-bit view)`)}`
  );
  throw new Error(
    `Cannot ${action}: ${programs.length} programs match${lines.join("")}`,
  );
}

function findEntries(
  action: string,
  lists: KeyPath[],
  name: string | RegExp,
): Entry[] {
  const failures: unknown[] = [];
  function read<T>(
    path: KeyPath,
    access: number,
    work: (key: Key) => T,
  ): T | undefined {
    try {
      return withErrorContext(
        `${action} in ${labelOf(path)}`,
        () => readKey(path, access, work),
      );
    } catch (error) {
      failures.push(error);
    }
  }
  const found = new Map<string, Entry>();
  for (const list of lists) {
    for (const id of read(list, KEY_READ, (key) => key.subkeyNames()) ?? []) {
      const path = below(list, id);
      // Both views show the same list for the user.
      const place = path.hive === "HKCU" ? id : labelOf(path);
      if (found.has(place)) continue;
      const entry = read(
        path,
        KEY_QUERY_VALUE,
        (key) => matchingEntry(key, path, name),
      );
      if (entry) found.set(place, entry);
    }
  }
  if (found.size === 0 && failures.length > 0) throw failures[0];
  return [...found.values()];
}

function matchingEntry(
  key: Key,
  path: KeyPath,
  wanted: string | RegExp,
): Entry | undefined {
  function text(name: string): string | undefined {
    const value = key.value(name);
    const data = value && decodeValue(value);
    if (typeof data === "object" || data === undefined || data === "") return;
    return value?.type === REG_EXPAND_SZ
      ? expandVariables(`${data}`)
      : `${data}`;
  }
  const [name, id] = [text("DisplayName"), path.names.at(-1)!];
  if (name === undefined) return undefined;
  const isId = typeof wanted === "string" &&
    wanted.toUpperCase() === id.toUpperCase();
  if (!isId && !matches(name, wanted)) return undefined;
  return {
    isHidden: text("SystemComponent") === "1",
    program: {
      name,
      version: text("DisplayVersion"),
      publisher: text("Publisher"),
      location: text("InstallLocation")?.replaceAll('"', ""),
      uninstallCommand: text("UninstallString"),
      quietUninstallCommand: text("QuietUninstallString"),
      productCode: text("WindowsInstaller") === "1" ? id : undefined,
      key: formatKeyPath(path),
      view: path.view,
    },
  };
}
