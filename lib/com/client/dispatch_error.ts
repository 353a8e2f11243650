import { printable } from "../../base/text.ts";
import { bind } from "../../ffi/call.ts";
import { hresults } from "../../ffi/codes.ts";
import { ComError, hresultName } from "../../ffi/errors.ts";
import { EXCEPINFO } from "../../win32/oaidl.ts";
import { HRESULT } from "../../win32/types.ts";
import { takeBstr } from "../values/bstr.ts";

/** What is known of a failed late-bound call. */
export interface DispatchFailure {
  /** The property or method. */
  readonly member: string;
  /** The server's description of the error. */
  readonly description?: string;
  /** The source of the error, usually a ProgID. */
  readonly source?: string;
  /** The server's own unsigned code, behind a `DISP_E_EXCEPTION`. */
  readonly serverCode?: number;
  /** The argument that the server rejected: its position, counted from 1, or its name. */
  readonly argument?: number | string;
}

/**
 * The `ComError` that a late-bound call throws. Its `name` is `"ComError"` too.
 *
 * @example
 * ```ts
 * import { createObject, DispatchError } from "@winrig/winrig";
 *
 * using files = createObject("Scripting.FileSystemObject");
 * try {
 *   files.call("DeleteFile", "missing.txt");
 * } catch (error) {
 *   if (error instanceof DispatchError) console.log(error.member, error.serverCode);
 * }
 * ```
 */
export class DispatchError extends ComError {
  /** The property or method. */
  readonly member: string;
  /** The server's description of the error. */
  readonly description: string | undefined;
  /** The source of the error, usually a ProgID. */
  readonly source: string | undefined;
  /** The server's own unsigned code, behind a `DISP_E_EXCEPTION`. */
  readonly serverCode: number | undefined;
  /** The argument that the server rejected: its position, counted from 1, or its name. */
  readonly argument: number | string | undefined;

  /** `action` completes the message "Cannot …". */
  constructor(
    call: string,
    hresult: number,
    action: string,
    failure: DispatchFailure,
  ) {
    super(call, hresult, { action, reason: reasonOf(hresult >>> 0, failure) });
    this.member = failure.member;
    this.description = failure.description;
    this.source = failure.source;
    this.serverCode = failure.serverCode;
    this.argument = failure.argument;
  }
}

const GONE = "the server has exited or dropped the object";

// Windows' own messages for these are vague, and Wine has none.
const REASONS: Record<string, string> = {
  DISP_E_UNKNOWNNAME: "the object has no such member",
  DISP_E_MEMBERNOTFOUND: "the member cannot be used in this way",
  DISP_E_BADPARAMCOUNT: "the number of arguments is wrong",
  DISP_E_PARAMNOTOPTIONAL: "a required argument is missing",
  DISP_E_NONAMEDARGS: "the object takes no named arguments",
  DISP_E_TYPEMISMATCH: "an argument has the wrong type",
  DISP_E_BADINDEX: "there is no element at that index",
  CO_E_OBJNOTCONNECTED: GONE,
  RPC_E_DISCONNECTED: GONE,
  RPC_E_SERVER_DIED: GONE,
  RPC_E_SERVER_DIED_DNE: GONE,
  RPC_S_CALL_FAILED: GONE,
  RPC_S_CALL_FAILED_DNE: GONE,
  RPC_S_SERVER_UNAVAILABLE: GONE,
};

function reasonOf(
  hresult: number,
  { description, serverCode, argument }: DispatchFailure,
): string | undefined {
  if (argument !== undefined) {
    const which = `argument ${
      typeof argument === "number" ? argument : `"${printable(argument)}"`
    }`;
    if (hresult === hresults.DISP_E_TYPEMISMATCH) {
      return `${which} has the wrong type`;
    }
    return `${which} matches no parameter`;
  }
  if (description) return printable(description.replace(/\s+/g, " ").trim());
  if (serverCode === undefined) return REASONS[hresultName(hresult) ?? ""];
  return `the server raised ${
    hresultName(serverCode) ?? `0x${serverCode.toString(16).toUpperCase()}`
  }`;
}

/** Reads an `EXCEPINFO`, frees its strings, and leaves it ready for another call. */
export function takeException(
  bytes: Uint8Array,
): Omit<DispatchFailure, "member"> {
  const info = EXCEPINFO.at(bytes);
  if (info.pfnDeferredFillIn) {
    const signature = { parameters: ["buffer"], result: HRESULT } as const;
    bind("pfnDeferredFillIn", info.pfnDeferredFillIn, signature)(bytes);
  }
  takeBstr(info.bstrHelpFile);
  const raised = {
    description: takeBstr(info.bstrDescription) || undefined,
    source: takeBstr(info.bstrSource) || undefined,
    serverCode: info.scode >>> 0 || info.wCode || undefined,
  };
  bytes.fill(0);
  return raised;
}
