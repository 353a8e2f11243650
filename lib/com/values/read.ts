import * as ole from "../../win32/oleaut32.ts";
import { memoryAt, readPointer } from "../native.ts";
import { readBstr } from "./bstr.ts";
import { fromOleDate, fromOleDateInArray } from "./date.ts";
import { ComCurrency, ComDecimal, formatDigits } from "./exact.ts";
import { ComErrorValue } from "./markers.ts";
import { type Dimension, nest, withLowerBounds } from "./shape.ts";
import {
  bytesOf,
  isArrayType,
  MAX_DEPTH,
  offsetOf,
  sizeOf,
  type Variant,
  withElements,
} from "./variant.ts";

/** Turns a borrowed pointer into a JavaScript value. */
export type Wrap = (
  pointer: Deno.PointerObject,
  isDispatch: boolean,
) => unknown;

export function readVariant(variant: Variant, wrap: Wrap): unknown {
  return readValue(ole.VT_VARIANT, variant, 0, wrap, 0);
}

function readValue(
  type: number,
  view: DataView,
  at: number,
  wrap: Wrap,
  depth: number,
  inArray = false,
): unknown {
  if (depth > MAX_DEPTH + 2) {
    throw new RangeError(
      `Cannot read a COM value: it is cyclic, or nested more than ${MAX_DEPTH} deep`,
    );
  }
  if (type & ole.VT_BYREF) {
    const target = readPointer(view, at);
    const inner = type & ~ole.VT_BYREF;
    if (target === null) return undefined;
    return readValue(
      inner,
      memoryAt(target, sizeOf(inner)),
      0,
      wrap,
      depth + 1,
      inArray,
    );
  }
  if (isArrayType(type)) {
    return readArray(type & ~ole.VT_ARRAY, readPointer(view, at), wrap, depth);
  }
  if (type === ole.VT_VARIANT) {
    const inner = view.getUint16(at, true);
    // Only a reference or an array can hold a VARIANT.
    if (inner === ole.VT_VARIANT) throw unsupported(inner);
    return readValue(inner, view, at + offsetOf(inner), wrap, depth, inArray);
  }
  if (type === ole.VT_DISPATCH || type === ole.VT_UNKNOWN) {
    const pointer = readPointer(view, at);
    return pointer && wrap(pointer, type === ole.VT_DISPATCH);
  }
  if (type === ole.VT_DATE) {
    const value = view.getFloat64(at, true);
    return inArray ? fromOleDateInArray(value) : fromOleDate(value);
  }
  const read = scalars[type];
  if (read) return read(view, at);
  throw unsupported(type);
}

function unsupported(type: number): TypeError {
  return new TypeError(
    `Cannot read a COM value of VARTYPE ${type}: it has no JavaScript counterpart`,
  );
}

const scalars: Record<number, (view: DataView, at: number) => unknown> = {
  [ole.VT_EMPTY]: () => undefined,
  [ole.VT_NULL]: () => null,
  [ole.VT_BOOL]: (view, at) => view.getInt16(at, true) !== ole.VARIANT_FALSE,
  [ole.VT_I1]: (view, at) => view.getInt8(at),
  [ole.VT_UI1]: (view, at) => view.getUint8(at),
  [ole.VT_I2]: (view, at) => view.getInt16(at, true),
  [ole.VT_UI2]: (view, at) => view.getUint16(at, true),
  [ole.VT_I4]: (view, at) => view.getInt32(at, true),
  [ole.VT_UI4]: (view, at) => view.getUint32(at, true),
  [ole.VT_INT]: (view, at) => view.getInt32(at, true),
  [ole.VT_UINT]: (view, at) => view.getUint32(at, true),
  [ole.VT_I8]: (view, at) => view.getBigInt64(at, true),
  [ole.VT_UI8]: (view, at) => view.getBigUint64(at, true),
  [ole.VT_R4]: (view, at) => view.getFloat32(at, true),
  [ole.VT_R8]: (view, at) => view.getFloat64(at, true),
  [ole.VT_BSTR]: (view, at) => readBstr(readPointer(view, at)),
  [ole.VT_ERROR]: (view, at) => new ComErrorValue(view.getUint32(at, true)),
  [ole.VT_CY]: (view, at) =>
    new ComCurrency(formatDigits(view.getBigInt64(at, true), 4)),
  [ole.VT_DECIMAL](view, at): ComDecimal {
    const { scale, sign, Hi32, Lo64 } = ole.DECIMAL.read(view, at);
    const units = BigInt(Hi32) << 64n | Lo64;
    return new ComDecimal(formatDigits(sign ? -units : units, scale));
  },
};

function readArray(
  type: number,
  array: Deno.PointerValue,
  wrap: Wrap,
  depth: number,
): unknown {
  const dimensions = array ? readDimensions(array) : [];
  // What Visual Basic passes for an array that was never given a size.
  if (!array || dimensions.length === 0) {
    return type === ole.VT_UI1 ? new Uint8Array(0) : [];
  }
  const count = dimensions.reduce((product, { length }) => product * length, 1);
  const values = withElements(
    array,
    count,
    (elements, size) =>
      type === ole.VT_UI1 && dimensions.length === 1
        ? bytesOf(elements).slice()
        : nest(
          dimensions,
          (place) =>
            readValue(type, elements, place * size, wrap, depth + 1, true),
        ),
  );
  return withLowerBounds(
    values,
    dimensions.map(({ lowerBound }) => lowerBound),
  );
}

function readDimensions(array: Deno.PointerObject): Dimension[] {
  const [lower, upper] = [new Int32Array(1), new Int32Array(1)];
  return Array.from(
    { length: ole.oleaut32.SafeArrayGetDim(array) },
    (_, index) => {
      ole.oleaut32.SafeArrayGetLBound(array, index + 1, lower);
      ole.oleaut32.SafeArrayGetUBound(array, index + 1, upper);
      return {
        lowerBound: lower[0]!,
        length: (upper[0]! - lower[0]! + 1) >>> 0,
      };
    },
  );
}
