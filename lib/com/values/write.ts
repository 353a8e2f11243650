import { hresults } from "../../ffi/codes.ts";
import * as ole from "../../win32/oleaut32.ts";
import { writePointer } from "../native.ts";
import { allocateBstr } from "./bstr.ts";
import { oleDateBehind, toOleDate } from "./date.ts";
import { ComCurrency, ComDecimal } from "./exact.ts";
import {
  ByRef,
  ComErrorValue,
  NamedArguments,
  nothing,
  omitted,
} from "./markers.ts";
import { dimensionsOf, forEachElement } from "./shape.ts";
import { createArray, writeTypedArray } from "./safe_array.ts";
import { checkVariant, ComVariant } from "./typed.ts";
import {
  changeType,
  clear,
  createVariant,
  exchange,
  MAX_DEPTH,
  setType,
  sizeOf,
  type Variant,
  variantAt,
} from "./variant.ts";

/** Gives a new reference to the COM object that represents a JavaScript one. */
export type Unwrap = (
  object: object,
) => { pointer: Deno.PointerObject; isDispatch: boolean };

const AT = ole.VARIANT.offsets.value;

/** Fills an empty VARIANT. The caller clears it, also after a throw. */
export function writeVariant(
  variant: Variant,
  value: unknown,
  unwrap: Unwrap,
  enclosing: readonly unknown[] = [],
): void {
  if (Array.isArray(value)) {
    return writeArray(variant, value, unwrap, enclosing);
  }
  if (value instanceof ComVariant) return writeExact(variant, value, unwrap);
  if (value instanceof ArrayBuffer) {
    return writeTypedArray(variant, new Uint8Array(value));
  }
  if (ArrayBuffer.isView(value)) return writeTypedArray(variant, value);
  setType(
    variant,
    writeScalar(variant, value) ?? writeObject(variant, value, unwrap),
  );
}

/** Stores the value and returns its type, or `undefined` if it is not a scalar. */
function writeScalar(variant: Variant, value: unknown): number | undefined {
  switch (typeof value) {
    case "undefined":
      return ole.VT_EMPTY;
    case "boolean":
      variant.setInt16(AT, value ? ole.VARIANT_TRUE : ole.VARIANT_FALSE, true);
      return ole.VT_BOOL;
    case "string":
      writePointer(variant, AT, allocateBstr(value));
      return ole.VT_BSTR;
    case "number":
      if (Object.is(value, value | 0)) {
        variant.setInt32(AT, value, true);
        return ole.VT_I4;
      }
      variant.setFloat64(AT, value, true);
      return ole.VT_R8;
    case "bigint":
      if (value < -(2n ** 63n) || value >= 2n ** 64n) {
        throw new RangeError(
          `Cannot pass ${value}n to COM: it needs more than 64 bits`,
        );
      }
      variant.setBigUint64(AT, value, true);
      return value < 2n ** 63n ? ole.VT_I8 : ole.VT_UI8;
  }
  if (value === null) return ole.VT_NULL;
  if (value === nothing) {
    writePointer(variant, AT, null);
    return ole.VT_DISPATCH;
  }
  const date = value instanceof Date
    ? toOleDate(value)
    : value instanceof ComErrorValue
    ? oleDateBehind(value)
    : undefined;
  if (date !== undefined) {
    variant.setFloat64(AT, date, true);
    return ole.VT_DATE;
  }
  if (value === omitted || value instanceof ComErrorValue) {
    const code = value === omitted ? hresults.DISP_E_PARAMNOTFOUND : value.code;
    variant.setUint32(AT, code, true);
    return ole.VT_ERROR;
  }
  if (value instanceof ComCurrency) {
    variant.setBigInt64(AT, value.units, true);
    return ole.VT_CY;
  }
  if (value instanceof ComDecimal) {
    const digits = value.units < 0n ? -value.units : value.units;
    ole.DECIMAL.assign(ole.DECIMAL.at(variant), {
      scale: value.scale,
      sign: value.units < 0n ? ole.DECIMAL_NEG : 0,
      Hi32: Number(digits >> 64n),
      Lo64: BigInt.asUintN(64, digits),
    });
    return ole.VT_DECIMAL;
  }
}

function writeObject(variant: Variant, value: unknown, unwrap: Unwrap): number {
  const problem = whyNotPassable(value);
  if (problem) throw new TypeError(`Cannot pass ${problem}`);
  const { pointer, isDispatch } = unwrap(value as object);
  writePointer(variant, AT, pointer);
  return isDispatch ? ole.VT_DISPATCH : ole.VT_UNKNOWN;
}

function whyNotPassable(value: unknown): string | undefined {
  if (typeof value === "symbol") {
    return `${String(value)} to COM: it has no symbols`;
  }
  if (value instanceof Promise) {
    return "a promise to COM: its calls are synchronous";
  }
  if (value instanceof ByRef) {
    return "a ByRef here: it must be an argument itself";
  }
  if (value instanceof NamedArguments) {
    return "NamedArguments here: they must follow the other arguments";
  }
}

function writeArray(
  variant: Variant,
  array: unknown[],
  unwrap: Unwrap,
  enclosing: readonly unknown[],
): void {
  if (enclosing.includes(array)) {
    throw new TypeError(
      "Cannot pass a cyclic array to COM: it contains itself",
    );
  }
  if (enclosing.length >= MAX_DEPTH) {
    throw new RangeError(
      `Cannot pass an array to COM: it is nested more than ${MAX_DEPTH} deep`,
    );
  }
  const path = [...enclosing, array];
  const dimensions = dimensionsOf(array);
  createArray(
    variant,
    ole.VT_VARIANT,
    dimensions,
    (elements) =>
      forEachElement(
        array,
        dimensions,
        (element, place) =>
          writeVariant(variantAt(elements, place), element, unwrap, path),
      ),
  );
}

function writeExact(
  variant: Variant,
  { type: name, value }: ComVariant,
  unwrap: Unwrap,
): void {
  // Again, since an array may have changed.
  const type = checkVariant(name, value);
  if (value instanceof Uint8Array) return writeTypedArray(variant, value);
  if (!Array.isArray(value)) {
    writeVariant(variant, value ?? nothing, unwrap);
    return changeType(variant, type);
  }
  const [dimensions, size] = [dimensionsOf(value), sizeOf(type)];
  createArray(
    variant,
    type,
    dimensions,
    ({ buffer, byteOffset }) =>
      forEachElement(value, dimensions, (element, place) => {
        const fresh = createVariant();
        try {
          writeVariant(fresh, element ?? nothing, unwrap);
          exchange(
            fresh,
            type,
            new DataView(buffer, byteOffset + place * size, size),
          );
        } finally {
          clear(fresh);
        }
      }),
  );
}
