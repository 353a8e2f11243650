import {
  checkOptionsLeniently,
  invalidArgument,
} from "../../base/arguments.ts";
import { quote } from "../../base/text.ts";
import { untracked } from "../../base/tracker.ts";
import { hresults } from "../../ffi/codes.ts";
import { INSPECT } from "../inspect.ts";
import { checkName } from "../native.ts";
import { type Reference, registerWrapper } from "../reference.ts";
import type { Unwrap } from "../values/write.ts";
import { callableOf, PROBES, refusingTraps } from "./callable.ts";
import type { Connection, Converter } from "./connection.ts";
import { DispatchError } from "./dispatch_error.ts";
import type { Verb } from "./dispatcher.ts";
import { kindOf, type MemberKind } from "./member_kinds.ts";

/** A COM object whose members read as those of `T`. Disposal releases all that was reached through it. */
export type ComProxy<T> = T & Disposable;

/** Options for {@linkcode ComObject.as}. */
export interface ProxyOptions {
  /**
   * Names that always give a function, and are never read as properties: the
   * methods of a server that has no type information and runs what is read, or
   * a property such as Excel's `Address`, to give it arguments. Defaults to none.
   */
  methods?: readonly string[];
}

/** What all the proxies under one root share. */
interface Tree extends Converter {
  readonly root: Reference;
  readonly methods: readonly string[];
}

const NEEDS_ARGUMENTS = [
  hresults.DISP_E_MEMBERNOTFOUND,
  hresults.DISP_E_BADPARAMCOUNT,
  hresults.DISP_E_PARAMNOTOPTIONAL,
  hresults.DISP_E_PARAMNOTFOUND,
];

/** How servers refuse to read an undeclared name that has to be called. */
const NEEDS_A_CALL = [
  ...NEEDS_ARGUMENTS,
  hresults.DISP_E_TYPEMISMATCH,
  hresults.E_INVALIDARG,
];

/** How they refuse arguments to a property that takes none. */
const TAKES_NO_ARGUMENTS = [
  hresults.DISP_E_MEMBERNOTFOUND,
  hresults.DISP_E_BADPARAMCOUNT,
  hresults.DISP_E_NOTACOLLECTION,
];

/** The property that gave an object, when it may also take arguments. */
interface Origin {
  readonly owner: Reference;
  readonly name: string;
  readonly isDeclared: boolean;
}

const connections = new WeakMap<object, Connection>();
const origins = new WeakMap<object, Origin>();

export function connectionBehind(proxy: unknown): Connection | undefined {
  return connections.get(proxy as object);
}

export function createProxy(
  root: Connection,
  unwrap: Unwrap,
  options: ProxyOptions,
): unknown {
  checkOptionsLeniently(options, ["methods"], "a proxy's options");
  const { methods = [] } = options;
  if (!Array.isArray(methods) || methods.some((n) => typeof n !== "string")) {
    throw invalidArgument("methods", methods, "an array of names");
  }
  const { reference } = root;
  const tree: Tree = {
    root: reference,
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
  const { reference, label } = connection;
  const callables = new Map<string, unknown>();

  // Untracked: the root releases every object that is reached through it.
  const invoke = (verb: Verb, name: string, args: unknown[], on = connection) =>
    untracked(() => on.invoke(verb, name, args, tree));

  function callable(name: string, kind?: MemberKind): unknown {
    const made = callableOf(
      name,
      label,
      kind,
      (verb, args) => invoke(verb, name, args),
    );
    return callables.getOrInsert(name, made);
  }

  function read(name: string): unknown {
    if (name !== "") checkName(name, "get the member");
    if (tree.methods.includes(name.toLowerCase())) return callable(name);
    const kind = untracked(() => kindOf(connection, name, tree.root));
    if (kind === "method" || kind === "indexed") return callable(name, kind);
    if (kind === "plain") return invoke("get", name, []);
    try {
      const value = invoke("get", name, []);
      if (connectionBehind(value)) {
        origins.set(value as object, {
          owner: reference,
          name,
          isDeclared: !!kind,
        });
      }
      return value;
    } catch (error) {
      if (!isRefusal(error, kind ? NEEDS_ARGUMENTS : NEEDS_A_CALL)) throw error;
      return callable(name, kind);
    }
  }

  /**
   * In `cell.Offset(1, 1)`, `this` is the property's owner, and the arguments are
   * the property's. An object that was stored first gets them itself, as in Visual Basic.
   */
  function call(self: unknown, args: unknown[]): unknown {
    const [origin, owner] = [origins.get(proxy), connectionBehind(self)];
    if (
      origin && owner?.reference === origin.owner &&
      (origin.isDeclared || args.length > 0)
    ) {
      try {
        return invoke("call", origin.name, args, owner);
      } catch (error) {
        if (origin.isDeclared || !isRefusal(error, TAKES_NO_ARGUMENTS)) {
          throw error;
        }
      }
    }
    return invoke("call", "", args);
  }

  function* iterate(): Generator<unknown, void> {
    using items = connection.items(tree);
    while (true) {
      const { done, value } = untracked(() => items.next());
      if (done) return;
      yield value;
    }
  }

  /** The default member's value, which may be a date or an amount. */
  function toPrimitive(hint: string): unknown {
    const value = invoke("get", "", []);
    if (typeof value !== "object" || value === null) return value;
    const primitive = hint === "string" ? value : value.valueOf();
    return primitive === value ? String(value) : primitive;
  }

  // A function, so that `Cells(1, 2)` can reach the default member.
  const target = Object.assign(() => {}, {
    [Symbol.dispose]: () => reference[Symbol.dispose](),
    [Symbol.iterator]: iterate,
    [Symbol.toPrimitive]: toPrimitive,
    [INSPECT]: () => `ComProxy ${connection.describe()}`,
  });
  const traps = refusingTraps(quote(label));
  const proxy: object = new Proxy(target, {
    ...traps,
    get(_, key): unknown {
      if (typeof key === "symbol") return Reflect.get(target, key);
      return PROBES.includes(key) ? undefined : callables.get(key) ?? read(key);
    },
    set(_, key, value, receiver): boolean {
      if (typeof key === "symbol") return traps.set!(_, key, value, receiver);
      if (key !== "") checkName(key, "set the member");
      invoke("set", key, [value]);
      return true;
    },
    apply: (_, self, args) => call(self, args),
  });
  connections.set(proxy, connection);
  registerWrapper(proxy, reference);
  return proxy;
}

function isRefusal(error: unknown, codes: readonly number[]): boolean {
  return error instanceof DispatchError && error.call === "IDispatch::Invoke" &&
    codes.includes(error.hresult);
}
