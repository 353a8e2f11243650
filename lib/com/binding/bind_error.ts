import { quote } from "../../base/text.ts";
import { hresults } from "../../ffi/codes.ts";
import { ComError } from "../../ffi/errors.ts";
import { IUnknown } from "../../ffi/interface.ts";
import { IMoniker } from "../../win32/objidl.ts";
import { failed, iidOf, receive } from "../native.ts";
import { objectParam } from "./context.ts";
import { displayNameOf, type NativeContext } from "./native.ts";

/** What a failed bind left in its context. */
export interface BindFailure {
  /** The display names under `ExceededDeadline`, `ExceededDeadline1` and so on. */
  readonly exceededDeadline: readonly string[];
  /** The display name under `ClassNotFound`. */
  readonly classNotFound: string | undefined;
}

/**
 * The `ComError` that parsing or binding a moniker throws. Its `name` is `"ComError"` too.
 *
 * @example
 * ```ts
 * import { BindError, createBindContext, Moniker } from "@winrig/winrig";
 *
 * using context = createBindContext({ deadline: 100 });
 * using moniker = Moniker.file("C:\\Reports\\Sales.xlsx");
 * try {
 *   using workbook = moniker.bind({ context });
 * } catch (error) {
 *   if (error instanceof BindError) console.log(error.exceededDeadline);
 * }
 * ```
 */
export class BindError extends ComError {
  /** The display names of the objects that were not running in time. Bind again once they are. */
  readonly exceededDeadline: readonly string[];
  /** The display name of the object whose class is not registered. */
  readonly classNotFound: string | undefined;

  /** `action` completes the message "Cannot …". */
  constructor(
    call: string,
    hresult: number,
    action: string,
    failure: BindFailure,
  ) {
    super(call, hresult, {
      action,
      reason: reasonOf(failure) ?? reasonForCode(call, hresult >>> 0),
    });
    this.exceededDeadline = failure.exceededDeadline;
    this.classNotFound = failure.classNotFound;
  }
}

const WBEM_E_NOT_FOUND = 0x80041002;
const WBEM_E_INVALID_NAMESPACE = 0x8004100e;

const UNKNOWN =
  'it names no file that can be opened, and has no registered prefix such as "winmgmts:"';

// Windows' own messages for these are vague, and Wine has none.
const REASONS: Record<number, string> = {
  [hresults.MK_E_SYNTAX]: UNKNOWN,
  [hresults.MK_E_CANTOPENFILE]: UNKNOWN,
  [hresults.MK_E_INVALIDEXTENSION]:
    "no class is registered for that kind of file",
  [WBEM_E_NOT_FOUND]: "WMI has no such object",
  [WBEM_E_INVALID_NAMESPACE]: "WMI has no such namespace",
};

function reasonForCode(call: string, hresult: number): string | undefined {
  // Wine's code for a path that does not exist.
  if (call === "MkParseDisplayName" && hresult === hresults.E_NOTIMPL) {
    return UNKNOWN;
  }
  return REASONS[hresult];
}

function reasonOf(
  { exceededDeadline, classNotFound }: BindFailure,
): string | undefined {
  if (exceededDeadline.length > 0) {
    return `the deadline passed while waiting for ${
      exceededDeadline.map(quote).join(", ")
    }`;
  }
  return classNotFound &&
    `the class of ${quote(classNotFound)} is not registered`;
}

export function readFailure(
  context: NativeContext,
  hresult: number,
): BindFailure {
  const exceededDeadline = [];
  const isLate = hresult === hresults.MK_E_EXCEEDEDDEADLINE;
  for (let index = 0; isLate; index++) {
    const name = nameUnder(context, `ExceededDeadline${index || ""}`);
    if (name === undefined) break;
    exceededDeadline.push(name);
  }
  return {
    exceededDeadline,
    classNotFound: isLate ? undefined : nameUnder(context, "ClassNotFound"),
  };
}

const UNNAMED = "(unnamed)";

function nameUnder(context: NativeContext, key: string): string | undefined {
  const found = objectParam(context, key);
  if (!found) return undefined;
  using object = IUnknown.own(found);
  const pointer = receive((out) => {
    if (failed(object.QueryInterface(iidOf(IMoniker), out))) out[0] = 0n;
  });
  if (!pointer) return UNNAMED;
  using moniker = IMoniker.own(pointer);
  try {
    return displayNameOf(moniker, context);
  } catch (error) {
    // It must not hide the failure that is being reported.
    if (error instanceof ComError) return UNNAMED;
    throw error;
  }
}
