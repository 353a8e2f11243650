// Values and arguments that COM has and JavaScript lacks.
import { checkOptionsLeniently } from "../../base/arguments.ts";
import { hresultName } from "../../ffi/errors.ts";
import { inspectAs } from "../inspect.ts";
import { checkVariant, type VariantType } from "./typed.ts";

/** An omitted optional argument. `undefined` is `VT_EMPTY` instead. */
export const omitted: unique symbol = Symbol("omitted");

/** The null object, Visual Basic's `Nothing`. It reads back as `null`. */
export const nothing: unique symbol = Symbol("nothing");

/** Excel's error cells, whose code is 0x800A0000 plus one of its `XlCVError` numbers. */
const CELL_ERRORS: Record<number, string> = {
  2000: "#NULL!",
  2007: "#DIV/0!",
  2015: "#VALUE!",
  2023: "#REF!",
  2029: "#NAME?",
  2036: "#NUM!",
  2042: "#N/A",
  2043: "#GETTING_DATA",
  2045: "#SPILL!",
  2050: "#CALC!",
};

/**
 * A `VT_ERROR`: an error as a value, such as an Excel cell that shows `#N/A`.
 *
 * @example
 * ```ts
 * import { ComErrorValue } from "@winrig/winrig";
 *
 * const notAvailable = new ComErrorValue(0x800a07fa);
 * console.log(notAvailable.code & 0xffff); // 2042, Excel's xlErrNA
 * ```
 */
export class ComErrorValue {
  /** The `SCODE`, unsigned. */
  readonly code: number;

  /** Takes the code with either sign. Throws a `RangeError` unless it is a 32-bit integer. */
  constructor(code: number) {
    if (!Number.isInteger(code) || code < -(2 ** 31) || code >= 2 ** 32) {
      const shown = Deno.inspect(code);
      throw new RangeError(
        `Cannot make an error value of ${shown}: it takes a 32-bit integer`,
      );
    }
    this.code = code >>> 0;
    Object.freeze(this);
  }

  static {
    inspectAs(this, (error) => `ComErrorValue ${error}`);
  }

  /** The code, after its name if it has a known one: `#N/A (0x800A07FA)`. */
  toString(): string {
    const { code } = this;
    const name = CELL_ERRORS[code - 0x800a0000] ??
      (code ? hresultName(code) : undefined);
    const digits = `0x${code.toString(16).toUpperCase().padStart(8, "0")}`;
    return name ? `${name} (${digits})` : digits;
  }
}

/**
 * An argument that the server may replace: read `value` after the call.
 *
 * @example
 * ```ts
 * import { ByRef, createObject } from "@winrig/winrig";
 *
 * using connection = createObject("ADODB.Connection");
 * const affected = new ByRef(0);
 * connection.call("Execute", "DELETE FROM Orders", affected);
 * console.log(affected.value);
 * ```
 */
export class ByRef<T = unknown> {
  /** What goes in, and after the call what came out. */
  value: T;
  /** Whether the server gets a pointer to the value's own type, such as `LONG*`, rather than `VARIANT*`. */
  readonly typed: boolean;
  /** The exact type that the server gets a pointer to, if one was given. */
  readonly type: VariantType | undefined;

  /**
   * With `typed`, which defaults to `false`, the initial value determines the
   * type. `type` names it instead, and throws as `ComVariant` does.
   */
  constructor(
    value?: T,
    options: { typed?: boolean; type?: VariantType } = {},
  ) {
    checkOptionsLeniently(options, ["typed", "type"], "a ByRef's options");
    const { type, typed = type !== undefined } = options;
    if (type !== undefined) checkVariant(type, value);
    this.value = value as T;
    this.typed = typed;
    this.type = type;
  }
}

/**
 * Arguments given by name. It comes after those given by position.
 *
 * @example
 * ```ts
 * import { type ComObject, NamedArguments } from "@winrig/winrig";
 *
 * function openReadOnly(workbooks: ComObject, path: string): ComObject {
 *   return workbooks.call("Open", path, new NamedArguments({ ReadOnly: true }));
 * }
 * ```
 */
export class NamedArguments {
  /** The arguments, by the names of their parameters. */
  readonly values: Readonly<Record<string, unknown>>;

  /** Copies `values`. Throws a `TypeError` unless it is an object. */
  constructor(values: Record<string, unknown>) {
    if (
      typeof values !== "object" || values === null || Array.isArray(values)
    ) {
      const shown = Deno.inspect(values);
      throw new TypeError(
        `Cannot name arguments with ${shown}: it takes an object`,
      );
    }
    this.values = { ...values };
  }
}
