import { untracked } from "../../base/tracker.ts";
import { hresults } from "../../ffi/codes.ts";
import { registerWrapper } from "../reference.ts";
import type { Unwrap } from "../values/write.ts";
import type { Connection, Converter } from "./connection.ts";
import { DispatchError } from "./dispatch_error.ts";
import type { Verb } from "./dispatcher.ts";

/** A COM object whose members read as those of `T`. Disposal releases all that was reached through it. */
export type ComProxy<T> = T & Disposable;

/** Options for {@linkcode ComObject.as}. */
export interface ProxyOptions {
  /**
   * Names that are always methods. Any other name is first read as a property,
   * and a few servers respond to that by running the method.
   */
  methods?: readonly string[];
}

/** What all the proxies under one root share. */
interface Tree extends Converter {
  readonly methods: readonly string[];
}

/** What servers return for a read of a method, or a property that needs an index. */
const NEEDS_A_CALL: readonly number[] = [
  hresults.DISP_E_MEMBERNOTFOUND,
  hresults.DISP_E_BADPARAMCOUNT,
  hresults.DISP_E_PARAMNOTOPTIONAL,
  hresults.DISP_E_PARAMNOTFOUND,
];

/** What `await` and `JSON.stringify` look for on any object. */
const PROBES = ["then", "toJSON"];

const connections = new WeakMap<object, Connection>();

export function connectionBehind(proxy: object): Connection | undefined {
  return connections.get(proxy);
}

export function createProxy(
  root: Connection,
  unwrap: Unwrap,
  { methods = [] }: ProxyOptions,
): unknown {
  const { reference } = root;
  const tree: Tree = {
    methods: methods.map((name) => name.toLowerCase()),
    unwrap,
    wrap(connection): object {
      reference.dependants.adopt(connection);
      return proxyOf(connection, tree);
    },
  };
  return reference.use(() => proxyOf(root, tree));
}

function proxyOf(connection: Connection, tree: Tree): object {
  const methods = new Map<string, (...args: unknown[]) => unknown>();

  // Untracked: the root releases every object that is reached through it.
  const invoke = (verb: Verb, name: string, args: unknown[]): unknown =>
    untracked(() => connection.invoke(verb, name, args, tree));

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
    using items = connection.items(tree);
    while (true) {
      const { done, value } = untracked(() => items.next());
      if (done) return;
      yield value;
    }
  }

  const symbols: Record<symbol, unknown> = {
    [Symbol.dispose]: () => connection.reference[Symbol.dispose](),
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
  connections.set(proxy, connection);
  registerWrapper(proxy, connection.reference);
  return proxy;
}
