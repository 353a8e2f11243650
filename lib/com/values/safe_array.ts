// Makes the SAFEARRAY of a VARIANT.
import * as ole from "../../win32/oleaut32.ts";
import { writePointer } from "../native.ts";
import { type Dimension, dimensionsOf } from "./shape.ts";
import { bytesOf, setType, type Variant, withElements } from "./variant.ts";

/** The VARIANT owns the array from the start, so that clearing it undoes a half-written one. */
export function createArray(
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
  writePointer(variant, ole.VARIANT.offsets.value, array);
  withElements(array, count, fill);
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

export function writeTypedArray(variant: Variant, view: ArrayBufferView): void {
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
