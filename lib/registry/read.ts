import { checkOptions, invalidArgument } from "../base/arguments.ts";
import { requireWindows } from "../base/platform.ts";
import { quote } from "../base/text.ts";
import { withErrorContext } from "../ffi/errors.ts";
import { KEY_QUERY_VALUE } from "../win32/advapi32_registry.ts";
import { Key, MAX_VALUE_NAME } from "./key.ts";
import { type KeyPath, labelOf, parseKeyPath } from "./path.ts";
import { decodeValue, type RegistryValue } from "./values.ts";

/** Options for {@linkcode readRegistry}. */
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
  using key = Key.open(path, KEY_QUERY_VALUE, { followLink: true });
  const value = key?.value(name);
  return value && decodeValue(value);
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
