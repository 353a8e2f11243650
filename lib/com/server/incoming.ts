// The arguments of a call that a client makes to us.
import { hresults } from "../../ffi/codes.ts";
import { DISPID_PROPERTYPUT, DISPPARAMS } from "../../win32/oaidl.ts";
import { VARIANT, VT_BYREF } from "../../win32/oleaut32.ts";
import { memoryAt, readPointer } from "../native.ts";
import { ComErrorValue } from "../values/markers.ts";
import { readVariant, type Wrap } from "../values/read.ts";
import {
  clear,
  createVariant,
  exchange,
  sizeOf,
  typeOf,
  type Variant,
  variantAt,
} from "../values/variant.ts";
import { type Unwrap, writeVariant } from "../values/write.ts";

/** A call's arguments, as VARIANTs that the client owns. */
export interface Incoming {
  /** In the order that they were written, which is the reverse of COM's. */
  readonly positional: Variant[];
  readonly named: [dispid: number, variant: Variant][];
  /** What a property is set to. */
  readonly newValue: Variant | undefined;
}

export function readIncoming(parameters: Deno.PointerObject): Incoming {
  const { rgvarg, rgdispidNamedArgs, cArgs, cNamedArgs } = DISPPARAMS.at(
    parameters,
  );
  const memory = cArgs > 0 && memoryAt(rgvarg!, cArgs * VARIANT.size);
  const variants = memory
    ? Array.from({ length: cArgs }, (_, index) => variantAt(memory, index))
    : [];
  const named = variants.splice(0, cNamedArgs).map((
    variant,
    index,
  ): [number, Variant] => [
    new Deno.UnsafePointerView(rgdispidNamedArgs!).getInt32(index * 4),
    variant,
  ]);
  return {
    positional: variants.reverse(),
    named: named.filter(([dispid]) => dispid !== DISPID_PROPERTYPUT),
    newValue: named.find(([dispid]) => dispid === DISPID_PROPERTYPUT)?.[1],
  };
}

/** More parameters than any member has. */
const MAX_POSITION = 255;

/** Puts each named argument at the position that its DISPID gives, counted from 0. */
export function inOrder({ positional, named, newValue }: Incoming): Incoming {
  const placed: (Variant | undefined)[] = [...positional];
  for (const [dispid, variant] of named.toSorted(([a], [b]) => a - b)) {
    // A negative one is no parameter, such as a script's `this`.
    if (dispid < 0) continue;
    const isFree = dispid >= placed.length && dispid <= MAX_POSITION;
    placed[isFree ? dispid : placed.length] = variant;
  }
  return {
    positional: Array.from(placed, (variant) => variant ?? createVariant()),
    named: [],
    newValue,
  };
}

/** An omitted argument is `undefined`, so that a parameter's default applies. */
export function readArgument(variant: Variant, wrap: Wrap): unknown {
  const value = readVariant(variant, wrap);
  const isOmitted = value instanceof ComErrorValue &&
    value.code === hresults.DISP_E_PARAMNOTFOUND;
  return isOmitted ? undefined : value;
}

let currentCall: { variants: Variant[]; unwrap: Unwrap } | undefined;

/** Runs `work` as the handler of an incoming call, so that it can use {@linkcode setByRef}. */
export function withIncomingCall<T>(
  variants: Variant[],
  unwrap: Unwrap,
  work: () => T,
): T {
  const outer = currentCall;
  currentCall = { variants, unwrap };
  try {
    return work();
  } finally {
    currentCall = outer;
  }
}

/**
 * Inside an event handler or a double's method, replaces the caller's argument
 * at `position`, counted from 1. Returns `false`, having done nothing, if the
 * caller did not pass that argument by reference.
 *
 * @throws {Error} If no COM call is being handled, as after an `await`.
 * @example
 * ```ts
 * import { getActiveObject, setByRef } from "@winrig/winrig";
 *
 * using excel = getActiveObject("Excel.Application");
 * // WorkbookBeforeClose(Wb, ByRef Cancel)
 * using veto = excel.on("WorkbookBeforeClose", () => setByRef(2, true));
 * ```
 */
export function setByRef(position: number, value: unknown): boolean {
  if (!Number.isInteger(position) || position < 1) {
    const shown = Deno.inspect(position);
    throw new RangeError(
      `Cannot set argument ${shown}: positions are counted from 1`,
    );
  }
  if (!currentCall) {
    throw new Error(
      `Cannot set argument ${position}: no COM call is being answered. ` +
        "Call setByRef in the handler itself, before any await",
    );
  }
  const variant = currentCall.variants[position - 1];
  if (!variant || !(typeOf(variant) & VT_BYREF)) return false;
  const pointer = readPointer(variant, VARIANT.offsets.value);
  if (pointer === null) return false;
  const type = typeOf(variant) & ~VT_BYREF;
  const fresh = createVariant();
  try {
    writeVariant(fresh, value, currentCall.unwrap);
    exchange(fresh, type, memoryAt(pointer, sizeOf(type)));
  } finally {
    clear(fresh);
  }
  return true;
}
