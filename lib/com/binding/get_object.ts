import { checkOptions } from "../../base/arguments.ts";
import type { ComObject } from "../client/object.ts";
import { CALL_KEYS } from "../client/settings.ts";
import { checkName } from "../native.ts";
import { createBindContext } from "./context.ts";
import { Moniker, type MonikerOptions } from "./moniker.ts";

/**
 * The object that a display name stands for, as VBScript's `GetObject` gives
 * it: a WMI namespace or object (`winmgmts:`), or a file's document. It starts
 * the server and opens the file if needed.
 *
 * @throws {BindError} If the name cannot be parsed or bound.
 * @example
 * ```ts
 * import { getObject } from "@winrig/winrig";
 *
 * using wmi = getObject("winmgmts:").as();
 * for (const { Name } of wmi.ExecQuery("SELECT Name FROM Win32_Process")) console.log(Name);
 * ```
 */
export function getObject(
  displayName: string,
  options: MonikerOptions = {},
): ComObject {
  checkName(displayName, "get the object");
  checkOptions(options, [...CALL_KEYS, "context"], "getObject's options");
  // One context for both steps keeps alive what parsing has loaded.
  using own = options.context === undefined ? createBindContext() : undefined;
  const shared = { ...options, context: options.context ?? own };
  using moniker = Moniker.parse(displayName, shared);
  return moniker.bind(shared);
}
