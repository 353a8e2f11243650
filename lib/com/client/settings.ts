import { checkNumber, checkOptionsLeniently } from "../../base/arguments.ts";
import { timeoutOf } from "../../base/wait.ts";
import { LOCALE_USER_DEFAULT } from "../../win32/oaidl.ts";

/** Options for calls on a COM object. Objects that come from it inherit them. */
export interface CallOptions {
  /**
   * Milliseconds that one call may spend on a busy or hung server before it
   * throws a `TimeoutError`. Defaults to 30000; `Infinity` means no timeout.
   */
  timeout?: number;
  /**
   * The LCID in which the server reads names, formulas, and numbers and dates
   * in text, such as 1033 for US English. Defaults to 1024, the user's locale.
   */
  locale?: number;
}

export type CallSettings = Required<CallOptions>;

export const CALL_KEYS = ["timeout", "locale"] as const;

const DEFAULT_CALL_TIMEOUT = 30_000;

/** The lenient check, for a function that takes {@linkcode CallOptions} and `others`. */
export function checkCallOptions(
  options: CallOptions,
  ...others: string[]
): void {
  checkOptionsLeniently(options, [...CALL_KEYS, ...others], "COM options");
}

/** Validates the values, and fills in the defaults. */
export function callSettingsOf(
  { timeout, locale = LOCALE_USER_DEFAULT }: CallOptions = {},
): CallSettings {
  checkNumber(
    locale,
    (n) => Number.isInteger(n) && n >= 0 && n <= 0xfffff,
    (shown) =>
      `Cannot use the locale ${shown}: it must be an LCID, such as 1033 for US English`,
  );
  return { timeout: timeoutOf({ timeout }, DEFAULT_CALL_TIMEOUT), locale };
}
