import { checkOptionsLeniently } from "../../base/arguments.ts";
import { TimeoutError } from "../../base/errors.ts";
import { step } from "../../base/step.ts";
import { untracked } from "../../base/tracker.ts";
import { poll, WAIT_KEYS, type WaitOptions } from "../../base/wait.ts";
import { hresults } from "../../ffi/codes.ts";
import { ComError } from "../../ffi/errors.ts";
import { S_OK } from "../../win32/ole32.ts";
import { createContext } from "../binding/native.ts";
import { classIdOf } from "../client/create.ts";
import { type ComObject, takeObject } from "../client/object.ts";
import { request } from "../client/retry.ts";
import {
  type CallOptions,
  type CallSettings,
  callSettingsOf,
  checkCallOptions,
} from "../client/settings.ts";
import { formatGuid } from "../native.ts";
import { adviceFor, explainAbsence } from "./report.ts";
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
  settings: CallSettings,
): ComObject | undefined {
  checkQuery(query, "get the running object");
  const { timeout } = settings;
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
  return found && takeObject(found.pointer, found.name, settings);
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
  checkCallOptions(options);
  return findRunningObject(query, callSettingsOf(options)) ??
    throwUnavailable(describeQuery(query), adviceFor(query));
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
  checkCallOptions(options);
  const classId = formatGuid(classIdOf(progId, "get the active object of"));
  const name = `!{${classId.toUpperCase()}}`;
  return findRunningObject(name, callSettingsOf(options)) ??
    throwUnavailable(
      `of ${describeQuery(progId)}`,
      adviceFor(`${name} ${progId}`),
    );
}

function throwUnavailable(wanted: string, advice: string[]): never {
  throw new ComError(GET_OBJECT, hresults.MK_E_UNAVAILABLE, {
    action: `get the running object ${wanted}`,
    reason: ["the Running Object Table has no such entry", ...advice].join(
      "; ",
    ),
  });
}

/**
 * Waits for an entry, and gives its object. Visual Studio and Office register
 * some time after they start. `locale` is the object's, as in `getRunningObject`.
 *
 * @throws {TimeoutError} With the entries and the likely cause.
 * @example
 * ```ts
 * import { waitForRunningObject } from "@winrig/winrig";
 *
 * using dte = await waitForRunningObject(/^!VisualStudio\.DTE/, { timeout: 60_000 });
 * ```
 */
export async function waitForRunningObject(
  query: RunningObjectQuery,
  options: WaitOptions & Pick<CallOptions, "locale"> = {},
): Promise<ComObject> {
  checkQuery(query, "get the running object");
  checkOptionsLeniently(options, [...WAIT_KEYS, "locale"], "a wait's options");
  const settings = callSettingsOf({ locale: options.locale });
  const wanted = `the running object ${describeQuery(query)}`;
  return await step(`wait for ${wanted}`, options, (options) =>
    poll(
      () => findRunningObject(query, settings),
      options,
      (timeout) =>
        new TimeoutError(
          `Cannot find ${wanted} within ${timeout} ms\n${
            explainAbsence(query)
          }`,
        ),
    ));
}
