// The memory of VARIANTs and SAFEARRAYs. Every call goes through here, so it
// uses plain views rather than struct objects.
import {
  oleaut32,
  VARIANT,
  VT_ARRAY,
  VT_BOOL,
  VT_BSTR,
  VT_DECIMAL,
  VT_DISPATCH,
  VT_ERROR,
  VT_I1,
  VT_I2,
  VT_I4,
  VT_INT,
  VT_R4,
  VT_UI1,
  VT_UI2,
  VT_UI4,
  VT_UINT,
  VT_UNKNOWN,
  VT_VARIANT,
} from "../../win32/oleaut32.ts";
import { memoryAt, receive } from "../native.ts";

/** The bytes of one `VARIANT`. */
export type Slot = DataView<ArrayBuffer>;

/** Arrays inside arrays, any deeper than this, are refused. */
export const MAX_DEPTH = 32;

export function createSlot(): Slot {
  return new DataView(new ArrayBuffer(VARIANT.size));
}

/** The `index`th `VARIANT` in `memory`. */
export function slotAt(memory: DataView<ArrayBuffer>, index: number): Slot {
  const offset = memory.byteOffset + index * VARIANT.size;
  return new DataView(memory.buffer, offset, VARIANT.size);
}

export function typeOf(slot: Slot): number {
  return slot.getUint16(VARIANT.offsets.vt, true);
}

export function setType(slot: Slot, type: number): void {
  slot.setUint16(VARIANT.offsets.vt, type, true);
}

/** Where a value sits in its slot. A decimal fills it from the start, around the type. */
export function offsetOf(type: number): number {
  return type === VT_DECIMAL ? 0 : VARIANT.offsets.value;
}

/** The size of a value that stands alone, as the target of a reference. */
export function sizeOf(type: number): number {
  switch (type) {
    case VT_I1:
    case VT_UI1:
      return 1;
    case VT_I2:
    case VT_UI2:
    case VT_BOOL:
      return 2;
    case VT_I4:
    case VT_UI4:
    case VT_INT:
    case VT_UINT:
    case VT_R4:
    case VT_ERROR:
      return 4;
    case VT_DECIMAL:
      return 16;
    case VT_VARIANT:
      return VARIANT.size;
    default:
      return 8;
  }
}

/** Frees what a slot owns. Plain numbers own nothing, and cost no call. */
export function clear(slot: Slot): void {
  const type = typeOf(slot);
  if (
    type === VT_BSTR || type === VT_DISPATCH || type === VT_UNKNOWN ||
    type > VT_UINT
  ) oleaut32.VariantClear(slot);
}

export function isArrayType(type: number): boolean {
  return (type & VT_ARRAY) !== 0;
}

/** Lends the memory of an array's `count` elements. */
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
