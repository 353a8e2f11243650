import { TimeoutError } from "../../base/errors.ts";
import { untracked } from "../../base/tracker.ts";
import { poll, type WaitOptions } from "../../base/wait.ts";
import { hresults } from "../../ffi/codes.ts";
import { ComError } from "../../ffi/errors.ts";
import { S_OK } from "../../win32/ole32.ts";
import { createContext } from "../binding/native.ts";
import { classIdOf } from "../client/create.ts";
import { type ComObject, takeObject } from "../client/object.ts";
import { type CallOptions, callTimeoutOf, request } from "../client/retry.ts";
import { formatGuid } from "../native.ts";
import { explainAbsence } from "./report.ts";
import {
  candidates,
  checkQuery,
  describeEntry,
  describeQuery,
  openTable,
  type RunningObjectQuery,
} from "./table.ts";

const GET_OBJECT = "IRunningObjectTable::GetObject";

/**
 * Whether the Running Object Table has such an entry. It never calls the object's server.
 *
 * @example
 * ```ts
 * import { isRunning } from "@winrig/winrig";
 *
 * console.log(isRunning("C:\\Reports\\Sales.xlsx"), isRunning(/^!VisualStudio\.DTE/));
 * ```
 */
export function isRunning(query: RunningObjectQuery): boolean {
  checkQuery(query, "look for the running object");
  return untracked(() => {
    using table = openTable();
    for (using moniker of candidates(table, query)) {
      if (table.IsRunning(moniker.value) === S_OK) return true;
    }
    return false;
  });
}

/** The object of the first entry that matches; `undefined` if none does. */
export function findRunningObject(
  query: RunningObjectQuery,
  options: CallOptions = {},
): ComObject | undefined {
  checkQuery(query, "get the running object");
  const timeout = callTimeoutOf(options);
  const action = (): string => `get the running object ${describeQuery(query)}`;
  const found = untracked(() => {
    using table = openTable();
    for (using moniker of candidates(table, query)) {
      const pointer = request(
        GET_OBJECT,
        { action, timeout },
        (out) => table.GetObject(moniker.value, out),
        hresults.MK_E_UNAVAILABLE,
      );
      if (!pointer) continue;
      if (typeof query === "string") return { pointer, name: query };
      using context = createContext();
      return { pointer, name: describeEntry(moniker, context).name };
    }
  });
  return found && takeObject(found.pointer, found.name, timeout);
}

/**
 * The object that is registered under a name, or under the first name that a
 * pattern matches.
 *
 * @throws {ComError} With `MK_E_UNAVAILABLE` if there is none.
 * @example
 * ```ts
 * import { getRunningObject } from "@winrig/winrig";
 *
 * using workbook = getRunningObject(/Sales\.xlsx$/);
 * console.log(workbook.get("FullName"));
 * ```
 */
export function getRunningObject(
  query: RunningObjectQuery,
  options: CallOptions = {},
): ComObject {
  return findRunningObject(query, options) ??
    throwUnavailable(describeQuery(query));
}

/**
 * The running object of a class, as `GetObject(, "Excel.Application")` gives
 * it.
 *
 * @throws {ComError} With `MK_E_UNAVAILABLE` if there is none.
 * @example
 * ```ts
 * import { getActiveObject } from "@winrig/winrig";
 *
 * using excel = getActiveObject("Excel.Application");
 * console.log(excel.get("Version"));
 * ```
 */
export function getActiveObject(
  progId: string,
  options: CallOptions = {},
): ComObject {
  const classId = formatGuid(classIdOf(progId, "get the active object of"));
  return findRunningObject(`!{${classId.toUpperCase()}}`, options) ??
    throwUnavailable(`of ${describeQuery(progId)}`);
}

function throwUnavailable(wanted: string): never {
  throw new ComError(GET_OBJECT, hresults.MK_E_UNAVAILABLE, {
    action: `get the running object ${wanted}`,
    reason: "the Running Object Table has no such entry",
  });
}

/**
 * Waits for an entry, and gives its object. Visual Studio and Office register
 * some time after they start.
 *
 * @throws {TimeoutError} With the entries and the likely cause.
 * @example
 * ```ts
 * import { waitForRunningObject } from "@winrig/winrig";
 *
 * using dte = await waitForRunningObject(/^!VisualStudio\.DTE/, { timeout: 60_000 });
 * ```
 */
export function waitForRunningObject(
  query: RunningObjectQuery,
  options: WaitOptions = {},
): Promise<ComObject> {
  return poll(
    () => findRunningObject(query),
    options,
    (timeout) =>
      new TimeoutError(
        `Cannot find the running object ${
          describeQuery(query)
        } within ${timeout} ms\n` +
          explainAbsence(),
      ),
  );
}
