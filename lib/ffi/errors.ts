import { checkOptionsLeniently } from "../base/arguments.ts";
import { isGranted, isWindows } from "../base/platform.ts";
import {
  FORMAT_MESSAGE_FROM_SYSTEM,
  FORMAT_MESSAGE_IGNORE_INSERTS,
} from "./bootstrap.ts";
import { hresults, win32Codes } from "./codes.ts";
import { system } from "./loader.ts";
import { fromWide } from "./wide.ts";

/** Overrides for the message of a native error. */
export interface NativeErrorOptions extends ErrorOptions {
  /** Completes "Cannot …", as in `open mutex "App"`. */
  action?: string;
  /** The cause in plain words. Defaults to the system's message. */
  reason?: string;
}

/**
 * A Win32 call failed.
 *
 * @example
 * ```ts
 * import { Win32Error } from "@winrig/winrig/ffi";
 *
 * const error = new Win32Error("OpenMutexW", 5);
 * console.log(error.codeName); // ERROR_ACCESS_DENIED
 * ```
 */
export class Win32Error extends Error {
  /** Always `"Win32Error"`. */
  override readonly name = "Win32Error";
  /** The function that failed. */
  readonly call: string;
  /** The Win32 error code. */
  readonly code: number;
  /** The code's name in the headers, for the common ones. */
  readonly codeName: string | undefined;
  /** The system's message for the code, in the user's language. */
  readonly systemMessage: string | undefined;

  /** Looks up the name and the message of `code`. */
  constructor(call: string, code: number, options: NativeErrorOptions = {}) {
    const codeName = nameIn(win32Codes, code);
    const systemMessage = formatMessage(code);
    super(compose(call, `${code}`, codeName, systemMessage, options), options);
    this.call = call;
    this.code = code;
    this.codeName = codeName;
    this.systemMessage = systemMessage;
  }
}

/**
 * A COM call returned a failing `HRESULT`.
 *
 * @example
 * ```ts
 * import { ComError } from "@winrig/winrig/ffi";
 *
 * const error = new ComError("IRunningObjectTable::GetObject", 0x800401e3);
 * console.log(error.codeName); // MK_E_UNAVAILABLE
 * ```
 */
export class ComError extends Error {
  /** Always `"ComError"`. */
  override readonly name = "ComError";
  /** The function or method that failed. */
  readonly call: string;
  /** The `HRESULT`, unsigned. */
  readonly hresult: number;
  /** The code's name in the headers, for the common ones. */
  readonly codeName: string | undefined;
  /** The system's message for the code, in the user's language. */
  readonly systemMessage: string | undefined;

  /** Looks up the name and the message of `hresult`, which may have either sign. */
  constructor(call: string, hresult: number, options: NativeErrorOptions = {}) {
    hresult >>>= 0;
    const codeName = hresultName(hresult);
    const systemMessage = formatMessage(hresult) ??
      formatMessage(wrappedCode(hresult));
    const number = `0x${hresult.toString(16).toUpperCase().padStart(8, "0")}`;
    super(compose(call, number, codeName, systemMessage, options), options);
    this.call = call;
    this.hresult = hresult;
    this.codeName = codeName;
    this.systemMessage = systemMessage;
  }
}

/** Runs `work`, and words a `Win32Error` from it as "Cannot `action`: reason". */
export function withErrorContext<T>(
  action: string,
  work: () => T,
  reasonFor?: (code: number) => string | undefined,
): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Win32Error)) throw error;
    const { call, code } = error;
    throw new Win32Error(call, code, { action, reason: reasonFor?.(code) });
  }
}

/** The name of an unsigned `HRESULT`, or of the Win32 code that it wraps. */
export function hresultName(hresult: number): string | undefined {
  return nameIn(hresults, hresult) ?? nameIn(win32Codes, wrappedCode(hresult));
}

function wrappedCode(hresult: number): number | undefined {
  return hresult >>> 16 === 0x8007 ? hresult & 0xffff : undefined;
}

function nameIn(
  names: Record<string, number>,
  code: number | undefined,
): string | undefined {
  return Object.keys(names).find((name) => names[name] === code);
}

function formatMessage(code: number | undefined): string | undefined {
  // For 0, Windows would say that the operation succeeded.
  if (!code || !isWindows || !isGranted({ name: "ffi" })) return undefined;
  const text = new Uint16Array(1024);
  const flags = FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS;
  const length = system()
    .FormatMessageW(flags, 0n, code, 0, text, text.length, null);
  return fromWide(text, length).replace(/\s+/g, " ").trim() || undefined;
}

function compose(
  call: string,
  number: string,
  codeName: string | undefined,
  systemMessage: string | undefined,
  options: NativeErrorOptions,
): string {
  checkOptionsLeniently(
    options,
    ["action", "reason", "cause"],
    "an error's options",
  );
  const { action, reason } = options;
  const code = codeName ? `${codeName}, ${number}` : `error ${number}`;
  const why = reason ?? systemMessage?.replace(/\.$/, "") ?? "no reason given";
  return action
    ? `Cannot ${action}: ${why} (${call}: ${code})`
    : `${call} failed: ${why} (${code})`;
}
