import { hresults } from "../../ffi/codes.ts";
import * as ole from "../../win32/oleaut32.ts";
import { writePointer } from "../native.ts";
import { allocateBstr } from "./bstr.ts";
import { toOleDate } from "./date.ts";
import { ComCurrency, ComDecimal } from "./exact.ts";
import {
  ByRef,
  ComErrorValue,
  NamedArguments,
  nothing,
  omitted,
} from "./markers.ts";
import { type Dimension, dimensionsOf, forEachElement } from "./shape.ts";
import {
  bytesOf,
  MAX_DEPTH,
  setType,
  type Variant,
  variantAt,
  withElements,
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
  if (value === omitted || value instanceof ComErrorValue) {
    const code = value === omitted ? hresults.DISP_E_PARAMNOTFOUND : value.code;
    variant.setUint32(AT, code, true);
    return ole.VT_ERROR;
  }
  if (value instanceof Date) {
    variant.setFloat64(AT, toOleDate(value), true);
    return ole.VT_DATE;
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

/** The VARIANT owns the array from the start, so that clearing it undoes a half-written one. */
function createArray(
  variant: Variant,
  type: number,
  dimensions: readonly Dimension[],
  fill: (elements: DataView<ArrayBuffer>) => void,
): void {
  const bounds = new Uint8Array(dimensions.length * ole.SAFEARRAYBOUND.size);
  let count = 1;
  dimensions.forEach(({ length, lowerBound }, index) => {
    count *= length;
    ole.SAFEARRAYBOUND.assign(ole.SAFEARRAYBOUND.at(bounds, index), {
      cElements: length,
      lLbound: lowerBound,
    });
  });
  // An array's size in bytes is counted in 32 bits.
  const fits =
    count * (type === ole.VT_VARIANT ? ole.VARIANT.size : 1) < 2 ** 31;
  const array = fits &&
    ole.oleaut32.SafeArrayCreate(type, dimensions.length, bounds);
  if (!array) {
    throw new RangeError(
      `Cannot pass ${count} elements to COM: the array is too large`,
    );
  }
  setType(variant, ole.VT_ARRAY | type);
  writePointer(variant, AT, array);
  withElements(array, count, fill);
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

const elementTypes: Record<string, number> = {
  Int8Array: ole.VT_I1,
  Uint8Array: ole.VT_UI1,
  Uint8ClampedArray: ole.VT_UI1,
  Int16Array: ole.VT_I2,
  Uint16Array: ole.VT_UI2,
  Int32Array: ole.VT_I4,
  Uint32Array: ole.VT_UI4,
  BigInt64Array: ole.VT_I8,
  BigUint64Array: ole.VT_UI8,
  Float32Array: ole.VT_R4,
  Float64Array: ole.VT_R8,
};

function writeTypedArray(variant: Variant, view: ArrayBufferView): void {
  const array = view as Uint8Array;
  const kind = array[Symbol.toStringTag];
  const type = elementTypes[kind];
  if (type === undefined) {
    throw new TypeError(`Cannot pass a ${kind} to COM: it has no such array`);
  }
  const dimensions = dimensionsOf(array);
  if (dimensions.length > 1) {
    throw new TypeError(`Cannot pass a ${kind} with several dimensions`);
  }
  createArray(
    variant,
    type,
    dimensions,
    (elements) => bytesOf(elements).set(bytesOf(view)),
  );
}
