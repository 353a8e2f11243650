import { checkNumber } from "../../base/arguments.ts";
import { findAncestor } from "../../process/tree.ts";
import { enterApartment } from "../apartment.ts";
import type { ComObject } from "../client/object.ts";
import {
  type CallOptions,
  callSettingsOf,
  checkCallOptions,
} from "../client/settings.ts";
import { findRunningObject } from "./lookup.ts";

/** Options for {@linkcode findVisualStudio}. */
export interface VisualStudioOptions extends CallOptions {
  /** The process id of `devenv.exe`. Defaults to the nearest one among this process's ancestors. */
  pid?: number;
}

/**
 * The `DTE` object of one particular Visual Studio, of any version; `undefined`
 * if it is not running or has not registered yet. Without a pid it is the one
 * that started this process, as a build step needs.
 *
 * @throws {TypeError | RangeError} If `pid` is not a process id.
 * @example
 * ```ts
 * import { findVisualStudio } from "@winrig/winrig";
 *
 * using dte = findVisualStudio()?.as<{ Solution: { FullName: string } }>();
 * console.log(dte?.Solution.FullName ?? "not started by Visual Studio");
 * ```
 */
export function findVisualStudio(
  options: VisualStudioOptions = {},
): ComObject | undefined {
  checkCallOptions(options, "pid");
  const settings = callSettingsOf(options);
  const given = options.pid;
  if (given !== undefined) {
    checkNumber(
      given,
      (n) => n > 0 && n >>> 0 === n,
      (shown) =>
        `Cannot find the Visual Studio with pid ${shown}: a pid is a positive 32-bit integer`,
    );
  }
  enterApartment();
  const pid = given ?? findAncestor("devenv.exe")?.pid;
  if (pid === undefined) return undefined;
  const name = new RegExp(String.raw`^!VisualStudio\.DTE\.[\d.]+:${pid}$`, "i");
  return findRunningObject(name, settings);
}
