import { quote } from "../../base/text.ts";
import { hresults } from "../../ffi/codes.ts";
import { ComError } from "../../ffi/errors.ts";
import { IUnknown } from "../../ffi/interface.ts";
import { toWide } from "../../ffi/wide.ts";
import { CLSCTX_SERVER, GUID, ole32 } from "../../win32/ole32.ts";
import { enterApartment } from "../apartment.ts";
import { checkName, failed, iidOf, parseGuid } from "../native.ts";
import { type ComObject, takeObject } from "./object.ts";
import { request } from "./retry.ts";
import {
  type CallOptions,
  callSettingsOf,
  checkCallOptions,
} from "./settings.ts";

/** The class id for a ProgID, or for a class id written out. `verb` goes before it in errors. */
export function classIdOf(progId: string, verb: string): Uint8Array {
  checkName(progId, verb);
  enterApartment();
  const written = parseGuid(progId);
  if (written) return written;
  const { bytes } = GUID.create();
  const result = ole32.CLSIDFromProgID(toWide(progId), bytes);
  if (!failed(result)) return bytes;
  throw new ComError("CLSIDFromProgID", result, {
    action: `${verb} ${quote(progId)}`,
    reason: result >>> 0 === hresults.CO_E_CLASSSTRING
      ? "no class is registered under that ProgID"
      : undefined,
  });
}

/**
 * Creates an object of the class that a ProgID or a class id names, and starts
 * its server if needed.
 *
 * @throws {ComError} If the class is not registered, or cannot be created.
 * @example
 * ```ts
 * import { createObject } from "@winrig/winrig";
 *
 * using dictionary = createObject("Scripting.Dictionary");
 * dictionary.call("Add", "answer", 42);
 * console.log(dictionary.get("Item", "answer")); // 42
 * ```
 */
export function createObject(
  progId: string,
  options: CallOptions = {},
): ComObject {
  checkCallOptions(options);
  const settings = callSettingsOf(options);
  const classId = classIdOf(progId, "create");
  const pointer = request(
    "CoCreateInstance",
    { action: () => `create ${quote(progId)}`, timeout: settings.timeout },
    (out) =>
      ole32.CoCreateInstance(
        classId,
        null,
        CLSCTX_SERVER,
        iidOf(IUnknown),
        out,
      ),
  );
  return takeObject(pointer, progId, settings);
}
