// What a proxy gives for a member that is of no use without arguments.
import { quote } from "../../base/text.ts";
import { INSPECT } from "../inspect.ts";
import type { Verb } from "./dispatcher.ts";
import type { MemberKind } from "./member_kinds.ts";

/** What `await` and `JSON.stringify` look for on any object. */
export const PROBES: readonly string[] = ["then", "toJSON"];

/** Traps for the changes that COM has no counterpart of, which would only reach the proxy's target. */
export function refusingTraps(subject: string): ProxyHandler<() => unknown> {
  const refuse = (verb: string) => (_: unknown, key: string | symbol) => {
    throw new TypeError(
      `Cannot ${verb} ${
        Deno.inspect(key)
      } of ${subject}: only its server can change its members`,
    );
  };
  return {
    set: refuse("set"),
    defineProperty: refuse("define"),
    deleteProperty: refuse("delete"),
  };
}

/**
 * A function that calls the member. `member[key]` reads a declared property at
 * that index, and writes anything but a declared method.
 */
export function callableOf(
  name: string,
  label: string,
  kind: MemberKind | undefined,
  invoke: (verb: Verb, args: unknown[]) => unknown,
): unknown {
  const isMethod = kind === "method";
  const isProperty = kind !== undefined && !isMethod;
  const subject = `${isMethod ? "method" : "member"} ${quote(name)} of ${
    quote(label)
  }`;
  const mustBeCalled = (action: string): never => {
    throw new TypeError(`Cannot ${action} the ${subject}: call it first`);
  };
  const target = Object.assign((...args: unknown[]) => invoke("call", args), {
    [INSPECT]: () => `[COM ${subject}]`,
    [Symbol.toPrimitive]: () => mustBeCalled("take the value of"),
  });
  const traps = refusingTraps(`the ${subject}`);
  return new Proxy(target, {
    ...traps,
    get(_, key): unknown {
      // Otherwise it would look for `name` and `length` among the keys.
      if (key === "bind") return target.bind.bind(target);
      if (typeof key === "symbol" || isReserved(key, isProperty)) {
        return Reflect.get(target, key);
      }
      return isProperty
        ? invoke("get", [indexOf(key)])
        : mustBeCalled(`get ${quote(key)} of`);
    },
    set(_, key, value, receiver): boolean {
      if (typeof key === "symbol") return traps.set!(_, key, value, receiver);
      if (isMethod) mustBeCalled(`set ${quote(key)} of`);
      invoke("set", [indexOf(key), value]);
      return true;
    },
  });
}

/** A function keeps `call` and the like, but `name` and `length` are likely keys. */
function isReserved(key: string, isProperty: boolean): boolean {
  if (key === "name" || key === "length") return !isProperty;
  return key in Function.prototype || PROBES.includes(key);
}

/** JavaScript turns `Item[1]` into `Item["1"]`, and a collection takes a string for a name. */
function indexOf(key: string): string | number {
  const number = Number(key);
  return Number.isFinite(number) && `${number}` === key ? number : key;
}
