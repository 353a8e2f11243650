// COM on a worker, where the rest of winrig cannot be imported.
import { iidOf } from "../../../../com/native.ts";
import type { BoundFunction } from "../../../../ffi/call.ts";
import { type InterfaceType, IUnknown } from "../../../../ffi/interface.ts";
import type { Bindings } from "../../../../ffi/library.ts";
import {
  bindInWorker,
  inWorker,
  type WorkerValue,
} from "../../../../ffi/worker.ts";
import { ole32 } from "../../../../win32/ole32.ts";
import * as ole from "../../../../win32/oleaut32.ts";
import {
  UIA_E_ELEMENTNOTAVAILABLE,
  UIA_E_TIMEOUT,
} from "../../../../win32/uiautomationcore.ts";
import { hresults } from "../../../../ffi/codes.ts";

/** An interface's declaration, in a form that travels as JSON. */
export interface Declared<M extends Bindings> {
  readonly name: string;
  readonly iid: number[];
  readonly methods: M;
}

export function declared<M extends Bindings>(
  type: Omit<InterfaceType<M>, "own">,
): Declared<M> {
  return { name: type.name, iid: [...iidOf(type)], methods: type.methods };
}

/** A method that says that the object or its program has gone throws a {@linkcode Failure}. */
export type Reference<M extends Bindings> =
  & { readonly pointer: Deno.PointerObject }
  & { readonly [Name in keyof M]: BoundFunction<M[Name]> };

/** Thrown on the worker when a read cannot go on. */
export interface Failure {
  readonly call: string;
  readonly hresult: number;
  /** Whether the object or its program has gone. */
  readonly gone: boolean;
}

type Out = BigUint64Array<ArrayBuffer>;

export type Value = string | number | boolean | number[] | Deno.PointerObject;

export interface Com {
  /** Runs `work`, then frees every reference and `VARIANT` that it got. */
  scope<T>(work: () => T): T;
  /** The reference that `call` stores, if any. The first call joins the multithreaded apartment. */
  acquire<M extends Bindings>(
    type: Declared<M>,
    call: (out: Out, iid: Uint8Array) => number,
  ): Reference<M> | undefined;
  query<M extends Bindings>(
    object: Deno.PointerObject,
    type: Declared<M>,
  ): Reference<M> | undefined;
  /** Empty `VARIANT`s, side by side. */
  variants(count: number): Out;
  /** An interface pointer in it stays valid until the end of the scope. */
  valueAt(variants: Out, index?: number): Value | undefined;
  /** The `BSTR` that `call` stores, unless it fails. A null one is empty. */
  string(call: (out: Out) => number): string | undefined;
  /** Throws if `hresult` is a failure. */
  check(call: string, hresult: number): number;
}

const { VT_ARRAY, VT_BOOL, VT_BSTR, VT_DISPATCH, VT_I4, VT_R8, VT_UNKNOWN } =
  ole;

export function comInWorker(): WorkerValue<Com> {
  // deno-fmt-ignore
  const imports = {
    ole32: bindInWorker(ole32, "CoIncrementMTAUsage", "CoInitializeEx"),
    oleaut32: bindInWorker(
      ole.oleaut32, "SafeArrayAccessData", "SafeArrayGetLBound", "SafeArrayGetUBound",
      "SafeArrayUnaccessData", "SysFreeString", "VariantClear",
    ),
    types: { VT_ARRAY, VT_BOOL, VT_BSTR, VT_DISPATCH, VT_I4, VT_R8, VT_UNKNOWN },
    words: ole.VARIANT.size / 8,
    goneCodes: [hresults.CO_E_OBJNOTCONNECTED, UIA_E_ELEMENTNOTAVAILABLE, UIA_E_TIMEOUT],
    unknown: declared(IUnknown),
  };
  return inWorker(imports, (imports): Com => {
    const { ole32, oleaut32, types, words, goneCodes, unknown } = imports;
    const { UnsafePointer, UnsafePointerView } = Deno;
    const cleanups: (() => void)[] = [];
    const prototypes = new Map<string, object>();
    let joined = false;

    function isGone(hresult: number): boolean {
      const code = hresult >>> 0;
      // COM's own RPC failures, and those that wrap an RPC status of 1700 to 1799.
      const status = code - 0x80070000;
      return code >>> 16 === 0x8001 || (status >= 1700 && status < 1800) ||
        goneCodes.includes(code);
    }

    function check(call: string, hresult: number): number {
      if (hresult >= 0) return hresult;
      throw { call, hresult, gone: isGone(hresult) } satisfies Failure;
    }

    function prototypeOf({ name, methods }: Declared<Bindings>): object {
      const entries = Object.entries(methods).map(([key, binding], slot) => {
        const bound = new Map<bigint, Deno.UnsafeFnPointer<never>>();
        const parameters = ["pointer", ...binding.parameters];
        function method(this: Reference<never>, ...args: unknown[]): number {
          const self = (this as Reference<Bindings>).pointer;
          const vtable = new UnsafePointerView(self).getPointer()!;
          const address = new UnsafePointerView(vtable).getBigUint64(slot * 8);
          const code = bound.getOrInsertComputed(
            address,
            () =>
              new Deno.UnsafeFnPointer(
                UnsafePointer.create(address) as never,
                { parameters, result: binding.result } as never,
              ),
          );
          const result = Reflect.apply(code.call, code, [self, ...args]);
          if (isGone(result)) check(`${name}::${key}`, result);
          return result;
        }
        return [key, method];
      });
      return Object.fromEntries(entries);
    }

    function wrap<M extends Bindings>(
      type: Declared<M>,
      pointer: Deno.PointerObject,
    ): Reference<M> {
      const methods = prototypes
        .getOrInsertComputed(type.name, () => prototypeOf(type));
      return Object.assign(Object.create(methods), { pointer });
    }

    function joinApartment(): void {
      // No flag means the multithreaded apartment.
      check("CoInitializeEx", ole32.CoInitializeEx(null, 0));
      // A worker ends without notice. If the apartment ended with it, that would
      // be under the loader lock, where releasing a proxy deadlocks the process.
      ole32.CoIncrementMTAUsage(new BigUint64Array(1));
      joined = true;
    }

    const acquire: Com["acquire"] = (type, call) => {
      if (!joined) joinApartment();
      const out = new BigUint64Array(1);
      const failed = call(out, Uint8Array.from(type.iid)) < 0;
      const pointer = UnsafePointer.create(out[0]!);
      if (failed || !pointer) return undefined;
      cleanups.push(() => wrap(unknown, pointer).Release());
      return wrap(type, pointer);
    };

    function textAt(bstr: Deno.PointerValue): string {
      if (!bstr) return "";
      const size = new UnsafePointerView(bstr).getUint32(-4) & ~1;
      if (size === 0) return "";
      return new TextDecoder("utf-16le", { ignoreBOM: true })
        .decode(UnsafePointerView.getArrayBuffer(bstr, size));
    }

    function numbersIn(
      array: Deno.PointerValue,
      View: Int32ArrayConstructor | Float64ArrayConstructor,
    ): number[] | undefined {
      const [first, last] = [new Int32Array(1), new Int32Array(1)];
      const out = new BigUint64Array(1);
      if (oleaut32.SafeArrayAccessData(array, out) < 0) return undefined;
      oleaut32.SafeArrayGetLBound(array, 1, first);
      oleaut32.SafeArrayGetUBound(array, 1, last);
      const size = (last[0]! - first[0]! + 1) * View.BYTES_PER_ELEMENT;
      const data = UnsafePointer.create(out[0]!);
      const numbers = data && size > 0
        ? [...new View(UnsafePointerView.getArrayBuffer(data, size))]
        : undefined;
      oleaut32.SafeArrayUnaccessData(array);
      return numbers;
    }

    return {
      acquire,
      check,
      query: (object, type) =>
        acquire(
          type,
          (out, iid) => wrap(unknown, object).QueryInterface(iid, out),
        ),
      scope(work) {
        const start = cleanups.length;
        try {
          return work();
        } finally {
          while (cleanups.length > start) cleanups.pop()!();
        }
      },
      variants(count): Out {
        const memory = new BigUint64Array(count * words);
        cleanups.push(() => {
          for (let at = 0; at < memory.length; at += words) {
            oleaut32.VariantClear(memory.subarray(at));
          }
        });
        return memory;
      },
      valueAt(variants, index = 0): Value | undefined {
        const view = new DataView(variants.buffer, index * words * 8);
        const pointer = (): Deno.PointerValue =>
          UnsafePointer.create(view.getBigUint64(8, true));
        switch (view.getUint16(0, true)) {
          case types.VT_BOOL:
            return view.getInt16(8, true) !== 0;
          case types.VT_I4:
            return view.getInt32(8, true);
          case types.VT_R8:
            return view.getFloat64(8, true);
          case types.VT_BSTR:
            return textAt(pointer());
          case types.VT_ARRAY | types.VT_I4:
            return numbersIn(pointer(), Int32Array);
          case types.VT_ARRAY | types.VT_R8:
            return numbersIn(pointer(), Float64Array);
          case types.VT_DISPATCH:
          case types.VT_UNKNOWN:
            return pointer() ?? undefined;
        }
      },
      string(call): string | undefined {
        const out = new BigUint64Array(1);
        if (call(out) < 0) return undefined;
        const bstr = UnsafePointer.create(out[0]!);
        const text = textAt(bstr);
        oleaut32.SysFreeString(bstr);
        return text;
      },
    };
  });
}
