// COM's values in another program. Each function adds the calls that fetch one to
// the list, and gives a function that reads it once they have been made.
import { iidOf } from "../../com/native.ts";
import { type InterfaceType, IUnknown } from "../../ffi/interface.ts";
import { fromWide } from "../../ffi/wide.ts";
import * as ole from "../../win32/oleaut32.ts";
import type { Guard, Operand, RemoteCalls } from "./remote_calls.ts";
import { inKernel32 } from "./shared_block.ts";

export const OLEAUT32_FUNCTIONS = [
  "SafeArrayDestroy",
  "SafeArrayGetElement",
  "SafeArrayGetUBound",
  "SysFreeString",
  "SysStringLen",
  "VariantClear",
] as const;

/** A way into a program, and where it has those functions. */
export interface Program {
  readonly calls: RemoteCalls;
  readonly oleaut32: Record<(typeof OLEAUT32_FUNCTIONS)[number], number>;
}

// A longer text or array is read afterwards, which is slower.
const SHORT_TEXT = 80;
const SHORT_ARRAY = 4;

// Where a SAFEARRAY has the address of its elements.
const DATA_POINTER = 16;

/** Asks `object` for another interface, and gives where the new reference is stored. */
export function queryInterface(
  { calls }: Program,
  object: Operand,
  type: Pick<InterfaceType, "iid">,
  guard?: Guard,
): number {
  const [iid, out] = [calls.reserve(iidOf(type)), calls.reserve()];
  calls.method(IUnknown, "QueryInterface", [object, iid, out], guard);
  return out;
}

/** Releases the reference that is stored at an address, if there is one. */
export function release({ calls }: Program, storedAt: number): void {
  calls.method(IUnknown, "Release", [{ storedAt }]);
}

/** Reads and frees the `BSTR` that is stored at an address. A null one is empty. */
export function takeText(
  { calls, oleaut32 }: Program,
  storedAt: number,
  guard?: Guard,
): () => string {
  const copy = calls.reserve(SHORT_TEXT * 2);
  const length = calls.call(oleaut32.SysStringLen, [{ storedAt }], guard);
  calls.call(inKernel32("lstrcpynW"), [copy, { storedAt }, SHORT_TEXT], guard);
  return () => {
    const [bstr, count] = [calls.pointer(storedAt), calls.int32(length)];
    calls.discard(bstr, oleaut32.SysFreeString);
    const start = fromWide(calls.units(copy, SHORT_TEXT));
    return start.length === count
      ? start
      : fromWide(new Uint16Array(calls.block.read(bstr, count * 2)), count);
  };
}

/** Reads and frees a `VARIANT` that should hold a text. */
export function takeTextVariant(
  program: Program,
  variant: number,
): () => string | undefined {
  const { calls } = program;
  const guard = { at: variant, mask: 0xffff, is: ole.VT_BSTR };
  const text = takeText(program, variant + ole.VARIANT.offsets.value, guard);
  return () => typeAt(calls, variant) === ole.VT_BSTR ? text() : undefined;
}

/** Reads a `VARIANT` that should hold a whole number or a flag, and so owns nothing. */
export function plainVariant(
  calls: RemoteCalls,
  variant: number,
): number | boolean | undefined {
  const value = calls.int32(variant + ole.VARIANT.offsets.value);
  const type = typeAt(calls, variant);
  if (type === ole.VT_BOOL) return (value & 0xffff) !== 0;
  return type === ole.VT_I4 ? value : undefined;
}

function typeAt(calls: RemoteCalls, variant: number): number {
  return calls.int32(variant) & 0xffff;
}

/** Reads and frees the `SAFEARRAY` of whole numbers that is stored at an address. */
export function takeIntegers(
  { calls, oleaut32 }: Program,
  storedAt: number,
): () => number[] | undefined {
  const last = calls.reserve();
  calls.call(oleaut32.SafeArrayGetUBound, [{ storedAt }, 1, last]);
  const start = Array.from({ length: SHORT_ARRAY }, (_, index) => {
    const [position, out] = [
      calls.reserve(Int32Array.of(index)),
      calls.reserve(),
    ];
    calls.call(oleaut32.SafeArrayGetElement, [{ storedAt }, position, out]);
    return out;
  });
  return () => {
    const [array, count] = [calls.pointer(storedAt), calls.int32(last) + 1];
    if (!array) return undefined;
    calls.discard(array, oleaut32.SafeArrayDestroy);
    if (count <= SHORT_ARRAY) {
      return start.slice(0, count).map((out) => calls.int32(out));
    }
    const [data] = new BigUint64Array(
      calls.block.read(array + DATA_POINTER, 8),
    );
    return [...new Int32Array(calls.block.read(Number(data), count * 4))];
  };
}
