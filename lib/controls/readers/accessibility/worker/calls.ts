// Calls to a provider. It need not implement them all, so most failures only mean
// "no answer". One that shows the program to have gone throws, and ends the read.
import { failed, iidOf, receive } from "../../../../com/native.ts";
import { takeBstr } from "../../../../com/values/bstr.ts";
import { readVariant } from "../../../../com/values/read.ts";
import {
  clear,
  createVariant,
  type Variant,
} from "../../../../com/values/variant.ts";
import { sendMessage } from "../../../../desktop/win32/messages.ts";
import { hresults } from "../../../../ffi/codes.ts";
import { ComError } from "../../../../ffi/errors.ts";
import {
  type InterfacePointer,
  type InterfaceType,
  IUnknown,
} from "../../../../ffi/interface.ts";
import type { Bindings } from "../../../../ffi/library.ts";
import { ole32 } from "../../../../win32/ole32.ts";
import { oleacc, WM_GETOBJECT } from "../../../../win32/oleacc.ts";
import { meansGone } from "../facts.ts";

/** A call that stores a result in `out`, and returns an `HRESULT`. */
export type OutCall = (
  out: BigUint64Array<ArrayBuffer>,
  iid: Uint8Array,
) => number;

let scope: DisposableStack;

/** Runs `work`, then frees every reference and `VARIANT` that it got. */
export function inScope<T>(work: () => T): T {
  const outer = scope;
  using _inner = scope = new DisposableStack();
  try {
    return work();
  } finally {
    scope = outer;
  }
}

/** Returns `hresult`, unless it is a failure. */
export function required(call: string, hresult: number): number {
  if (failed(hresult)) throw new ComError(call, hresult);
  return hresult;
}

/** Returns `hresult`, unless it says that the object or its program has gone. */
export function unlessGone(hresult: number): number {
  return meansGone(hresult)
    ? required("A call to a provider", hresult)
    : hresult;
}

let isInApartment = false;

function joinApartment(): void {
  // No flag means the multithreaded apartment.
  required("CoInitializeEx", ole32.CoInitializeEx(null, 0));
  // A worker ends without notice. If the apartment ended with it, that would
  // be under the loader lock, where releasing a proxy deadlocks the process.
  ole32.CoIncrementMTAUsage(new BigUint64Array(1));
  isInApartment = true;
}

/** The reference that `call` stores, unless it fails. */
export function referenceFrom<M extends Bindings>(
  type: InterfaceType<M>,
  call: OutCall,
): InterfacePointer<M> | undefined {
  if (!isInApartment) joinApartment();
  let hresult = 0;
  const pointer = receive((out) =>
    hresult = unlessGone(call(out, iidOf(type)))
  );
  return pointer && !failed(hresult) ? scope.use(type.own(pointer)) : undefined;
}

export function interfaceOf<M extends Bindings>(
  object: Deno.PointerObject,
  type: InterfaceType<M>,
): InterfacePointer<M> | undefined {
  const borrowed = IUnknown.own(object);
  try {
    return referenceFrom(type, (out, iid) => borrowed.QueryInterface(iid, out));
  } finally {
    borrowed.detach();
  }
}

/** What a window answers to `WM_GETOBJECT`. There is no time limit, since a late answer would leave its reference in the program. */
export function objectOfWindow<M extends Bindings>(
  window: number,
  objectId: number,
  type: InterfaceType<M>,
): InterfacePointer<M> | undefined {
  const answer = sendMessage(window, WM_GETOBJECT, 0, objectId) ?? 0;
  // A negative answer is an HRESULT.
  if ((answer | 0) <= 0) return undefined;
  return referenceFrom(type, (out, iid) => {
    const hresult = oleacc.ObjectFromLresult(BigInt(answer), iid, 0n, out);
    // Whatever the failure, the window has no provider to give.
    return failed(hresult) ? hresults.E_FAIL : hresult;
  });
}

/** Disposes of `resource` at the end of the scope. */
export function scopedResource<T extends Disposable>(resource: T): T {
  return scope.use(resource);
}

/** Clears `variant` at the end of the scope. */
export function scoped(variant: Variant): Variant {
  return scope.adopt(variant, clear);
}

/** An object is given as its pointer, which stays valid until the end of the scope. */
export function valueIn(variant: Variant): unknown {
  return readVariant(variant, (pointer) => pointer);
}

/** The `VARIANT` that `call` stores, unless it fails. */
export function valueFrom(call: (out: Variant) => number): unknown {
  const variant = scoped(createVariant());
  return failed(unlessGone(call(variant))) ? undefined : valueIn(variant);
}

/** The `BSTR` that `call` stores, unless it fails. A null one is empty. */
export function stringFrom(
  call: (out: BigUint64Array<ArrayBuffer>) => number,
): string | undefined {
  let hresult = 0;
  const bstr = receive((out) => hresult = unlessGone(call(out)));
  return failed(hresult) ? undefined : takeBstr(bstr);
}
