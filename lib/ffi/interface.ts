import {
  bind,
  type Binding,
  type BoundFunction,
  checkBinding,
} from "./call.ts";
import { Handle, type OwnedHandle } from "./handle.ts";
import type { Bindings } from "./library.ts";

/** One counted reference to a COM interface, with its methods. Disposal releases it. */
export type InterfacePointer<M extends Bindings> =
  & OwnedHandle<Deno.PointerObject>
  & { readonly [Name in keyof M]: BoundFunction<M[Name]> };

/** A declared COM interface. */
export interface InterfaceType<M extends Bindings = Bindings> {
  /** The name in the C headers. */
  readonly name: string;
  /** The interface id, as the registry writes it but without braces. */
  readonly iid: string;
  /** Every method in vtable order, inherited ones first, without the `this` parameter. */
  readonly methods: M;
  /** Takes over one reference to `pointer`. `description` names it in errors and leak reports. */
  own(pointer: Deno.PointerValue, description?: string): InterfacePointer<M>;
}

/**
 * Declares a COM interface. List every method, in the order of the vtable,
 * starting with those of its parent.
 *
 * @throws {TypeError} If `iid` is not a GUID, or `IUnknown`'s methods are not
 * first.
 * @example
 * ```ts
 * import { defineInterface, IUnknown } from "@winrig/winrig/ffi";
 *
 * const IPersist = defineInterface("IPersist", "0000010c-0000-0000-c000-000000000046", {
 *   ...IUnknown.methods,
 *   GetClassID: { parameters: ["buffer"], result: "i32", fails: "hresult" },
 * });
 * ```
 */
export function defineInterface<const M extends UnknownMethods & Bindings>(
  name: string,
  iid: string,
  methods: M,
): InterfaceType<M> {
  if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(iid)) {
    throw new TypeError(
      `Cannot define ${name}: "${iid}" is not an interface id`,
    );
  }
  if (
    Object.keys(methods).slice(0, 3).join() !== "QueryInterface,AddRef,Release"
  ) {
    throw new TypeError(
      `Cannot define ${name}: its methods must start with those of IUnknown`,
    );
  }
  const release = virtual(`${name}::Release`, 2, methods.Release);
  class Pointer extends Handle<Deno.PointerObject> {}
  Object.entries(methods).forEach(([method, binding], slot) => {
    checkBinding(`${name}::${method}`, binding);
    const call = virtual(`${name}::${method}`, slot, binding);
    Object.defineProperty(Pointer.prototype, method, {
      value(this: Pointer, ...args: unknown[]): unknown {
        return call(this.value, ...args);
      },
    });
  });

  return {
    name,
    iid,
    methods,
    own: (pointer, description = `${name} reference`) =>
      new Pointer(pointer!, description, [null], release) as InterfacePointer<
        M
      >,
  };
}

type Method = (self: Deno.PointerObject, ...args: unknown[]) => unknown;

/** Calls whatever an object has in one slot of its vtable. */
function virtual(call: string, slot: number, binding: Binding): Method {
  let lastAddress: bigint | undefined;
  let lastBound: Method;
  return (self, ...args) => {
    const vtable = new Deno.UnsafePointerView(self).getPointer()!;
    const address = new Deno.UnsafePointerView(vtable).getBigUint64(slot * 8);
    if (address !== lastAddress) {
      lastBound = bind(call, Deno.UnsafePointer.create(address)!, {
        ...binding,
        parameters: ["pointer", ...binding.parameters],
      }) as Method;
      lastAddress = address;
    }
    return lastBound(self, ...args);
  };
}

/** The three methods that every COM interface starts with. */
export type UnknownMethods = {
  readonly QueryInterface: {
    readonly parameters: readonly ["buffer", "buffer"];
    readonly result: "i32";
  };
  readonly AddRef: { readonly parameters: readonly []; readonly result: "u32" };
  readonly Release: {
    readonly parameters: readonly [];
    readonly result: "u32";
  };
};

/** The root of every COM interface. `QueryInterface` returns its `HRESULT`, since `E_NOINTERFACE` is no error. */
export const IUnknown: InterfaceType<UnknownMethods> = defineInterface(
  "IUnknown",
  "00000000-0000-0000-c000-000000000046",
  {
    QueryInterface: { parameters: ["buffer", "buffer"], result: "i32" },
    AddRef: { parameters: [], result: "u32" },
    Release: { parameters: [], result: "u32" },
  },
);
