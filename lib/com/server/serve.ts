// Native COM objects whose methods are JavaScript functions.
import { untracked } from "../../base/tracker.ts";
import { defineCallback } from "../../ffi/callback.ts";
import { hresults } from "../../ffi/codes.ts";
import {
  type InterfaceType,
  IUnknown,
  type UnknownMethods,
} from "../../ffi/interface.ts";
import type { Bindings } from "../../ffi/library.ts";
import { addressOf } from "../../ffi/loader.ts";
import { ole32, S_OK } from "../../win32/ole32.ts";
import { formatGuid, memoryAt, writePointer } from "../native.ts";
import { pump } from "../pump.ts";
import { RefCounted } from "../ref_counted.ts";

/** An object's methods. Each returns an `HRESULT`; one left out gives `E_NOTIMPL`. */
export type Implementation<M extends Bindings> = {
  [Name in Exclude<keyof M, keyof UnknownMethods>]?: (
    ...args: Deno.FromNativeParameterTypes<M[Name]["parameters"]>
  ) => number;
};

export interface ServeOptions {
  /** Another IID that `QueryInterface` accepts, with the same vtable. */
  alias?: string;
  /** Runs when the last reference is released. */
  onDestroy?: () => void;
}

type Methods = Record<string, ((...args: unknown[]) => number) | undefined>;

interface Served {
  readonly pointer: Deno.PointerObject;
  readonly vtable: Deno.PointerValue;
  readonly methods: Methods;
  /** Drops all that JavaScript holds for it. */
  readonly forget: () => void;
}

// By address. This is also what keeps an object from garbage collection.
const served = new Map<bigint, Served>();

let callsInProgress = 0;

type Vtable = Disposable & { readonly slots: BigUint64Array<ArrayBuffer> };
const vtables = new Map<object, RefCounted<Vtable>>();

/** One set of callbacks serves every object of an interface: `this` picks the object. */
function createVtable(
  { name, methods }: Pick<InterfaceType, "name" | "methods">,
): Vtable {
  const callbacks = new DisposableStack();
  const slots = Object.entries(methods).map(([method, binding]) => {
    const callback = defineCallback(`${name}::${method}`, {
      parameters: ["usize", ...binding.parameters],
      result: "i32",
      onError: hresults.E_UNEXPECTED | 0,
    }).create((self: bigint, ...args: unknown[]) => {
      const implementation = served.get(self)?.methods[method];
      callsInProgress++;
      try {
        return (implementation?.(...args) ?? hresults.E_NOTIMPL) | 0;
      } finally {
        callsInProgress--;
      }
    });
    return Deno.UnsafePointer.value(callbacks.use(callback).pointer);
  });
  return Object.assign(callbacks, { slots: new BigUint64Array(slots) });
}

function allocate(size: number): Deno.PointerObject {
  const memory = ole32.CoTaskMemAlloc(BigInt(size));
  if (memory === null) {
    throw new RangeError("Cannot make a COM object: out of memory");
  }
  return memory;
}

/** Makes a COM object, and returns its one reference. It lives until COM releases the last. */
export function serve<M extends Bindings>(
  type: InterfaceType<M>,
  implementation: Implementation<M>,
  { alias, onDestroy }: ServeOptions = {},
): Deno.PointerObject {
  const refCounted = vtables.getOrInsertComputed(
    type,
    () => new RefCounted(() => createVtable(type)),
  );
  const pointer = allocate(8);
  const address = Deno.UnsafePointer.value(pointer);
  const vtable = Deno.UnsafePointer.of(refCounted.acquire().slots);
  pump.acquire();
  let references = 1;

  function forget(): void {
    served.delete(address);
    refCounted.release();
    pump.release();
    untracked(() => onDestroy?.());
  }
  const unknown = {
    QueryInterface(iid: Deno.PointerValue, out: Deno.PointerValue): number {
      if (!iid || !out) return hresults.E_POINTER;
      const known = [IUnknown.iid, type.iid, alias].includes(formatGuid(iid));
      writePointer(memoryAt(out, 8), 0, known ? pointer : null);
      if (!known) return hresults.E_NOINTERFACE;
      references++;
      return S_OK;
    },
    AddRef: (): number => ++references,
    Release(): number {
      if (--references > 0) return references;
      forget();
      ole32.CoTaskMemFree(pointer);
      return 0;
    },
  };
  const methods = { ...implementation, ...unknown } as Methods;
  served.set(address, { pointer, vtable, methods, forget });
  writePointer(memoryAt(pointer, 8), 0, vtable);
  return pointer;
}

export function countServed(): number {
  return served.size;
}

const MAX_SLOTS = 32;
let stub: Deno.PointerObject | undefined;

/**
 * A vtable that outlives the isolate, and fails every call. `GetCurrentProcess`
 * reads no argument and returns -1, which is a failing `HRESULT`.
 */
function stubVtable(): Deno.PointerObject {
  if (stub) return stub;
  const failCall = addressOf("kernel32.dll", "GetCurrentProcess");
  stub = allocate(MAX_SLOTS * 8);
  new BigUint64Array(memoryAt(stub, MAX_SLOTS * 8).buffer)
    .fill(Deno.UnsafePointer.value(failCall));
  return stub;
}

/** Switches every object to the stub vtable, or back. */
export function suspendServed(suspended: boolean): void {
  for (const { pointer, vtable } of served.values()) {
    writePointer(memoryAt(pointer, 8), 0, suspended ? stubVtable() : vtable);
  }
}

/** Disconnects every client, and leaves a stub for whoever still has a pointer. */
export function disconnectServed(): void {
  for (const { pointer } of served.values()) disconnect(pointer);
  suspendServed(true);
  for (const { forget } of served.values()) forget();
}

/** Releases the references that other apartments hold to an object. */
export function disconnect(pointer: Deno.PointerObject): void {
  // Disconnecting can wait for the object's calls to end, and this may be one of them.
  if (callsInProgress > 0) {
    const address = Deno.UnsafePointer.value(pointer);
    return queueMicrotask(() => {
      if (served.get(address)?.pointer === pointer) disconnect(pointer);
    });
  }
  using object = untracked(() => IUnknown.own(pointer));
  // Otherwise the last release would destroy it during CoDisconnectObject.
  object.AddRef();
  ole32.CoDisconnectObject(pointer, 0);
}
