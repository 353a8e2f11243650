import { untracked } from "../../base/ledger.ts";
import { hresults } from "../../ffi/codes.ts";
import { standFor } from "../reference.ts";
import { ByRef } from "../values/markers.ts";
import type { Adopt } from "./connection.ts";
import { DispatchError } from "./dispatch_error.ts";
import { ComObject, connectionOf } from "./object.ts";

/** A COM object whose members read as those of `T`. Disposal releases all that was reached through it. */
export type ComProxy<T> = T & Disposable;

/** Options of {@linkcode ComObject.as}. */
export interface ProxyOptions {
  /**
   * Names that are always methods. Any other name is first read as a property,
   * and a few servers answer that by running the method.
   */
  methods?: readonly string[];
}

/** What all the proxies under one root share. */
interface Tree {
  readonly adopt: Adopt;
  readonly methods: readonly string[];
}

/** How servers refuse to read a method, or a property that needs an index. */
const NEEDS_A_CALL: readonly number[] = [
  hresults.DISP_E_MEMBERNOTFOUND,
  hresults.DISP_E_BADPARAMCOUNT,
  hresults.DISP_E_PARAMNOTOPTIONAL,
  hresults.DISP_E_PARAMNOTFOUND,
];

/** What `await` and `JSON.stringify` look for on any object. */
const PROBES = ["then", "toJSON"];

const objects = new WeakMap<object, ComObject>();

export function objectBehind(proxy: object): ComObject | undefined {
  return objects.get(proxy);
}

export function createProxy(
  root: ComObject,
  { methods = [] }: ProxyOptions,
): unknown {
  const { reference } = connectionOf(root);
  return reference.use(() =>
    proxyOf(root, {
      adopt: (object) => reference.dependants.adopt(object),
      methods: methods.map((name) => name.toLowerCase()),
    })
  );
}

function present(value: unknown, tree: Tree): unknown {
  if (value instanceof ComObject) return proxyOf(value, tree);
  // In place, since an array's bounds go by its identity.
  if (Array.isArray(value)) {
    value.forEach((element, index) => value[index] = present(element, tree));
  }
  return value;
}

function proxyOf(object: ComObject, tree: Tree): object {
  const connection = connectionOf(object);
  const methods = new Map<string, (...args: unknown[]) => unknown>();

  // Off the ledger: the root answers for all of them.
  function invoke(
    verb: "get" | "set" | "call",
    name: string,
    args: unknown[],
  ): unknown {
    const value = untracked(() =>
      connectionOf(object).invoke(verb, name, args, tree.adopt)
    );
    for (const argument of args) {
      if (argument instanceof ByRef) {
        argument.value = present(argument.value, tree);
      }
    }
    return present(value, tree);
  }

  function read(name: string): unknown {
    if (!methods.has(name) && !tree.methods.includes(name.toLowerCase())) {
      try {
        return invoke("get", name, []);
      } catch (error) {
        const needsCall = error instanceof DispatchError &&
          error.call === "IDispatch::Invoke" &&
          NEEDS_A_CALL.includes(error.hresult);
        if (!needsCall) throw error;
      }
    }
    return methods.getOrInsert(name, (...args) => invoke("call", name, args));
  }

  function* iterate(): Generator<unknown, void> {
    using items = connection.items(tree.adopt);
    while (true) {
      const { done, value } = untracked(() => items.next());
      if (done) return;
      yield present(value, tree);
    }
  }

  const symbols: Record<symbol, unknown> = {
    [Symbol.dispose]: () => object[Symbol.dispose](),
    [Symbol.iterator]: iterate,
    [Symbol.toPrimitive]: () => invoke("get", "", []),
  };
  // A function, so that `Cells(1, 2)` can reach the default member. Its name is what a log shows.
  const target = Object.defineProperty(() => {}, "name", {
    value: connection.reference.description,
  });
  const proxy = new Proxy(target, {
    get(_, key): unknown {
      if (typeof key === "symbol") return symbols[key];
      return PROBES.includes(key) ? undefined : read(key);
    },
    set(_, key, value): boolean {
      if (typeof key === "string") invoke("set", key, [value]);
      return typeof key === "string";
    },
    apply: (_, _self, args) => invoke("call", "", args),
  });
  objects.set(proxy, object);
  standFor(proxy, connection.reference);
  return proxy;
}
