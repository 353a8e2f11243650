import * as ole from "../../win32/oleaut32.ts";
import { referenceOf } from "../reference.ts";
import { ComCurrency, ComDecimal } from "./exact.ts";
import { dimensionsOf, forEachElement } from "./shape.ts";

/** The `VARTYPE`s that a value, or each element of an array, can be sent as. */
export type VariantType =
  | `VT_${"I" | "UI"}${1 | 2 | 4 | 8}`
  | "VT_INT"
  | "VT_UINT"
  | "VT_R4"
  | "VT_R8"
  | "VT_CY"
  | "VT_DECIMAL"
  | "VT_DATE"
  | "VT_BOOL"
  | "VT_BSTR"
  | "VT_DISPATCH"
  | "VT_UNKNOWN";

/** What a type takes, in words and as a test. COM's own conversion would round or parse the rest. */
type Rule = [expected: string, accepts: (value: unknown) => boolean];

function integers(bits: number, isSigned: boolean): Rule {
  const least = isSigned ? -(2n ** BigInt(bits - 1)) : 0n;
  const most = least + 2n ** BigInt(bits) - 1n;
  return [
    `an integer from ${least} to ${most}`,
    (value) =>
      (typeof value === "bigint" || Number.isSafeInteger(value)) &&
      (value as number) >= least && (value as number) <= most,
  ];
}

const OBJECTS: Rule = [
  "a COM object or null",
  (value) => value === null || referenceOf(value) !== undefined,
];

const RULES: Record<VariantType, Rule> = {
  VT_I1: integers(8, true),
  VT_UI1: integers(8, false),
  VT_I2: integers(16, true),
  VT_UI2: integers(16, false),
  VT_I4: integers(32, true),
  VT_UI4: integers(32, false),
  VT_INT: integers(32, true),
  VT_UINT: integers(32, false),
  VT_I8: integers(64, true),
  VT_UI8: integers(64, false),
  VT_R4: [
    "a number within the range of a 32-bit float",
    (value) => typeof value === "number" && Number.isFinite(Math.fround(value)),
  ],
  VT_R8: ["a number", (value) => typeof value === "number"],
  VT_CY: ["a ComCurrency", (value) => value instanceof ComCurrency],
  VT_DECIMAL: ["a ComDecimal", (value) => value instanceof ComDecimal],
  VT_DATE: ["a Date", (value) => value instanceof Date],
  VT_BOOL: ["a boolean", (value) => typeof value === "boolean"],
  VT_BSTR: ["a string", (value) => typeof value === "string"],
  VT_DISPATCH: OBJECTS,
  VT_UNKNOWN: OBJECTS,
};

/** Throws unless `value`, or each element of it, fits `type`. Returns the `VARTYPE`. */
export function checkVariant(type: VariantType, value: unknown): number {
  if (!Object.hasOwn(RULES, type)) {
    throw new TypeError(
      `Cannot send a value as ${Deno.inspect(type)}: the type must be one of ${
        Object.keys(RULES).join(", ")
      }`,
    );
  }
  const [expected, accepts] = RULES[type];
  function check(element: unknown): void {
    if (accepts(element)) return;
    const isOutOfRange = accepts(0) &&
      (typeof element === "number" ||
        accepts(0n) && typeof element === "bigint");
    throw new (isOutOfRange ? RangeError : TypeError)(
      `Cannot send ${Deno.inspect(element)} as ${type}: it must be ${expected}`,
    );
  }
  if (Array.isArray(value)) forEachElement(value, dimensionsOf(value), check);
  // It is what an array of bytes reads back as.
  else if (!(value instanceof Uint8Array && type === "VT_UI1")) check(value);
  return ole[type];
}

/**
 * A value that is sent as exactly one type, for a server that converts nothing.
 * An array is sent as an array of that type.
 *
 * @example
 * ```ts
 * import { ComVariant } from "@winrig/winrig";
 *
 * const short = new ComVariant("VT_I2", 7);
 * const strings = new ComVariant("VT_BSTR", ["North", "South"]);
 * ```
 */
export class ComVariant {
  /** The type of the value, or of its elements. */
  readonly type: VariantType;
  /** The value that was given. */
  readonly value: unknown;

  /** Throws a `RangeError` for a number that the type cannot hold, and a `TypeError` for a value of another kind. */
  constructor(type: VariantType, value: unknown) {
    checkVariant(type, value);
    this.type = type;
    this.value = value;
    Object.freeze(this);
  }
}
