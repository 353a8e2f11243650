// The memory of VARIANTs and SAFEARRAYs. Every call goes through here, so it
// uses plain views rather than struct objects.
import * as ole from "../../win32/oleaut32.ts";
import { memoryAt, receive } from "../native.ts";

const { oleaut32, VARIANT } = ole;

/** The bytes of one `VARIANT`. */
export type Variant = DataView<ArrayBuffer>;

/** The deepest nesting of arrays that is accepted. */
export const MAX_DEPTH = 32;

export function createVariant(): Variant {
  return new DataView(new ArrayBuffer(VARIANT.size));
}

export function variantAt(
  memory: DataView<ArrayBuffer>,
  index: number,
): Variant {
  const offset = memory.byteOffset + index * VARIANT.size;
  return new DataView(memory.buffer, offset, VARIANT.size);
}

export function typeOf(variant: Variant): number {
  return variant.getUint16(VARIANT.offsets.vt, true);
}

export function setType(variant: Variant, type: number): void {
  variant.setUint16(VARIANT.offsets.vt, type, true);
}

/** Where a value sits in its VARIANT. A decimal fills it from the start, around the type. */
export function offsetOf(type: number): number {
  return type === ole.VT_DECIMAL ? 0 : VARIANT.offsets.value;
}

const typesBySize: [size: number, types: number[]][] = [
  [1, [ole.VT_I1, ole.VT_UI1]],
  [2, [ole.VT_I2, ole.VT_UI2, ole.VT_BOOL]],
  [4, [
    ole.VT_I4,
    ole.VT_UI4,
    ole.VT_INT,
    ole.VT_UINT,
    ole.VT_R4,
    ole.VT_ERROR,
  ]],
  [16, [ole.VT_DECIMAL]],
  [VARIANT.size, [ole.VT_VARIANT]],
];

/** The size of a value that stands alone, as the target of a reference. */
export function sizeOf(type: number): number {
  return typesBySize.find(([, types]) => types.includes(type))?.[0] ?? 8;
}

/** Frees what a VARIANT owns. Plain numbers own nothing, and cost no call. */
export function clear(variant: Variant): void {
  const type = typeOf(variant);
  if (
    type === ole.VT_BSTR || type === ole.VT_DISPATCH ||
    type === ole.VT_UNKNOWN ||
    type > ole.VT_UINT
  ) oleaut32.VariantClear(variant);
}

export function isArrayType(type: number): boolean {
  return (type & ole.VT_ARRAY) !== 0;
}

/** Calls `work` with the locked memory of an array's `count` elements. */
export function withElements<T>(
  array: Deno.PointerObject,
  count: number,
  work: (elements: DataView<ArrayBuffer>, elementSize: number) => T,
): T {
  const size = oleaut32.SafeArrayGetElemsize(array);
  if (count === 0) return work(new DataView(new ArrayBuffer(0)), size);
  const data = receive((out) => oleaut32.SafeArrayAccessData(array, out));
  try {
    if (data) return work(memoryAt(data, count * size), size);
    throw new TypeError("Cannot read a COM array: it has bounds but no data");
  } finally {
    oleaut32.SafeArrayUnaccessData(array);
  }
}

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** Converts a VARIANT, unless it has that type already. */
export function changeType(variant: Variant, type: number): void {
  if (typeOf(variant) !== type) {
    oleaut32.VariantChangeType(variant, variant, 0, type);
  }
}

/** Swaps a VARIANT's value with the one of `type` at `target`, so that clearing it frees the old one. */
export function exchange(
  variant: Variant,
  type: number,
  target: DataView,
): void {
  const whole = type === ole.VT_VARIANT;
  if (!whole) changeType(variant, type);
  const start = whole ? 0 : offsetOf(type);
  const ours = bytesOf(variant).subarray(start, start + target.byteLength);
  const old = bytesOf(target).slice();
  bytesOf(target).set(ours);
  ours.set(old);
  if (!whole) setType(variant, type);
}
