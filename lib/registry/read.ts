import { checkOptions, invalidArgument } from "../base/arguments.ts";
import { requireWindows } from "../base/platform.ts";
import { quote } from "../base/text.ts";
import { Win32Error, withErrorContext } from "../ffi/errors.ts";
import {
  ERROR_KEY_DELETED,
  KEY_QUERY_VALUE,
  KEY_READ,
} from "../win32/advapi32_registry.ts";
import { Key, MAX_VALUE_NAME } from "./key.ts";
import { type KeyPath, labelOf, parseKeyPath } from "./path.ts";
import { decodeValue, type RegistryValue } from "./values.ts";

/** Options for reading the registry. */
export interface RegistryOptions {
  /** With `32`, the registry as a 32-bit program sees it. Defaults to `64`. */
  view?: 32 | 64;
}

/**
 * Reads a registry value, or gives `undefined` if it or its key does not exist.
 * The name `""` is the key's default value. A `REG_EXPAND_SZ` is not expanded.
 * Needs Windows and `--allow-ffi`.
 *
 * @throws {TypeError} If the path, the name or an option is invalid.
 * @throws {Win32Error} If the key cannot be read.
 * @example
 * ```ts
 * import { readRegistry } from "@winrig/winrig";
 *
 * console.log(readRegistry("HKCU\\Software\\MyApp", "InstallDir"));
 * console.log(readRegistry("HKLM\\Software\\MyApp", "Version", { view: 32 }));
 * ```
 */
export function readRegistry(
  path: string,
  name: string,
  options: RegistryOptions = {},
): RegistryValue | undefined {
  checkOptions(options, ["view"], "the registry options");
  const key = parseKeyPath("read the registry key", path, options.view);
  const action = valueAction("read", key, name);
  requireWindows(action);
  return withErrorContext(action, () => readValue(key, name));
}

export function readValue(
  path: KeyPath,
  name: string,
): RegistryValue | undefined {
  const value = readKey(path, KEY_QUERY_VALUE, (key) => key.value(name));
  return value && decodeValue(value);
}

/** What a registry key holds. */
export interface RegistryListing {
  /** The names of its subkeys. */
  keys: string[];
  /** Its values by name, as {@linkcode readRegistry} gives them. */
  values: Record<string, RegistryValue>;
}

/**
 * Lists the subkeys and values of a registry key, or gives `undefined` if it
 * does not exist. Needs Windows and `--allow-ffi`.
 *
 * @throws {TypeError} If the path or an option is invalid.
 * @throws {Win32Error} If the key cannot be read.
 * @example
 * ```ts
 * import { listRegistry } from "@winrig/winrig";
 *
 * const listing = listRegistry("HKCU\\Software\\MyApp");
 * console.log(listing?.keys); // [ "Recent", "Settings" ]
 * console.log(listing?.values); // { Version: "2.1", Starts: 42 }
 * ```
 */
export function listRegistry(
  path: string,
  options: RegistryOptions = {},
): RegistryListing | undefined {
  checkOptions(options, ["view"], "the registry options");
  const listed = parseKeyPath("list the registry key", path, options.view);
  const action = `list ${labelOf(listed)}`;
  requireWindows(action);
  return withErrorContext(action, () =>
    readKey(listed, KEY_READ, (key) => ({
      keys: key.subkeyNames(),
      values: Object.fromEntries(
        key.values().map(([name, value]) => [name, decodeValue(value)]),
      ),
    })));
}

/** Calls `read` with the open key. Gives `undefined` if there is none, or if it is deleted meanwhile. */
export function readKey<T>(
  path: KeyPath,
  access: number,
  read: (key: Key) => T,
  { followLink = true } = {},
): T | undefined {
  try {
    using key = Key.open(path, access, { followLink });
    return key && read(key);
  } catch (error) {
    if (error instanceof Win32Error && error.code === ERROR_KEY_DELETED) return;
    throw error;
  }
}

/** Checks the name of a value, and words what is done to it. */
export function valueAction(verb: string, path: KeyPath, name: string): string {
  const isValid = typeof name === "string" && !name.includes("\0") &&
    name.length <= MAX_VALUE_NAME;
  if (isValid) return `${verb} the value ${quote(name)} of ${labelOf(path)}`;
  throw invalidArgument(
    "the name of a registry value",
    name,
    `a string of at most ${MAX_VALUE_NAME} characters without NULs, or "" for the default value`,
  );
}
