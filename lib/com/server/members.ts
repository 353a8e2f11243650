// What a plain object looks like to a COM client. Nothing here is native.
import { hresults } from "../../ffi/codes.ts";
import { referenceOf } from "../reference.ts";

/** Fails a call with this `HRESULT`, where any other exception gives `DISP_E_EXCEPTION`. */
export class HresultError extends Error {
  constructor(readonly hresult: number) {
    super("The object has no such member or element");
  }
}

/** `"either"` is how Visual Basic invokes, since its syntax does not tell the two apart. */
export type Access = "get" | "either" | "put";

/** A member's name, or `undefined` for the default member. */
export type MemberName = string | undefined;

const BUILT_IN: readonly object[] = [Array, Function, Map, Set]
  .map(({ prototype }) => prototype);

/** Whether this is JavaScript's own. `Object.prototype` is known by a member, to cover other realms. */
function isBuiltIn(holder: object): boolean {
  return BUILT_IN.includes(holder) || Object.hasOwn(holder, "isPrototypeOf");
}

/** The keys that a client may reach, with the object on the prototype chain that has each. */
function* reachable(target: object): Generator<[key: string, holder: object]> {
  if (typeof target === "function") return;
  let holder: object | null = target;
  for (; holder && !isBuiltIn(holder); holder = Object.getPrototypeOf(holder)) {
    for (const key of Object.getOwnPropertyNames(holder)) {
      if (key !== "constructor") yield [key, holder];
    }
  }
}

interface Member {
  readonly key: string;
  /** What to read and write the key on. */
  readonly receiver: object;
  readonly holder: object;
}

function findOn(receiver: object, name: string): Member | undefined {
  const folded = name.toLowerCase();
  let found: Member | undefined;
  for (const [key, holder] of reachable(receiver)) {
    if (key === name) return { key, receiver, holder };
    if (!found && key.toLowerCase() === folded) {
      found = { key, receiver, holder };
    }
  }
  return found;
}

/** Finds a member case-insensitively; an exact match comes first. */
export function findMember(
  target: object,
  name: MemberName,
): Member | undefined {
  if (name === undefined) {
    return findMember(target, "Item") ?? findMember(target, "Value");
  }
  return findOn(target, name) ??
    (isIterable(target) ? findOn(collectionOf(target), name) : undefined);
}

function isIterable(value: object): value is Iterable<unknown> {
  return Symbol.iterator in value;
}

/** The members that any iterable gets, unless it has its own. */
function collectionOf(items: Iterable<unknown>): object {
  const list =
    (): unknown[] => [...items instanceof Map ? items.values() : items];
  return {
    get Count(): number {
      return list().length;
    },
    Item(key: unknown): unknown {
      if (items instanceof Map && items.has(key)) return items.get(key);
      const all = list();
      const index = typeof key === "number"
        ? key - 1
        : all.findIndex((item) => isNamed(item, key));
      if (index in all) return all[index];
      throw new HresultError(hresults.DISP_E_BADINDEX);
    },
  };
}

function isNamed(item: unknown, name: unknown): boolean {
  const member = isScriptObject(item) && findOn(item, "Name");
  return !!member && typeof name === "string" &&
    `${Reflect.get(item, member.key)}`.toLowerCase() === name.toLowerCase();
}

function isScriptObject(value: unknown): value is object {
  return Object(value) === value && referenceOf(value) === undefined;
}

function isMethod(value: unknown): value is (...args: unknown[]) => unknown {
  return typeof value === "function" && isScriptObject(value);
}

/** What `For Each` enumerates: the iterable's items, or else `Item(1)` to `Item(Count)`. */
export function itemsOf(target: object): unknown[] {
  if (isIterable(target)) {
    return [...target instanceof Map ? target.values() : target];
  }
  const length = Number(invokeMember(target, "Count", "either", []));
  return Array.from(
    { length },
    (_, index) => invokeMember(target, "Item", "either", [index + 1]),
  );
}

/** Gets, sets or calls a member. For `"put"`, the last argument is the new value. */
export function invokeMember(
  target: object,
  name: MemberName,
  access: Access,
  args: unknown[],
): unknown {
  if (isMethod(target) && name === undefined && access === "either") {
    return target(...args);
  }
  const member = findMember(target, name);
  if (!member) throw new HresultError(hresults.DISP_E_MEMBERNOTFOUND);
  if (access === "put" && args.length === 1) return put(member, args[0]);

  const value: unknown = Reflect.get(member.receiver, member.key);
  if (!isMethod(value)) {
    return args.length === 0 ? value : invokeIndexed(value, access, args);
  }
  if (access === "put") {
    // As in `Cells(1, 2) = 3`: what the method gives takes the value.
    const element = value.apply(member.receiver, args.slice(0, -1));
    if (isScriptObject(element)) {
      return invokeMember(element, "Value", "put", args.slice(-1));
    }
  } else if (access === "either" || args.length > 0) {
    return value.apply(member.receiver, args);
  }
  throw new HresultError(hresults.DISP_E_MEMBERNOTFOUND);
}

function put({ key, receiver, holder }: Member, value: unknown): void {
  const current = Object.getOwnPropertyDescriptor(holder, key)?.value;
  if (isMethod(current) || !Reflect.set(receiver, key, value)) {
    throw new HresultError(hresults.DISP_E_MEMBERNOTFOUND);
  }
}

/** Arguments given to a property go to its value, as in `Projects(1)`. */
function invokeIndexed(
  value: unknown,
  access: Access,
  args: unknown[],
): unknown {
  const [key, ...rest] = args;
  const isLast = rest.length === (access === "put" ? 1 : 0);
  if (Array.isArray(value)) {
    if (!Number.isInteger(key) || !((key as number) in value)) {
      throw new HresultError(hresults.DISP_E_BADINDEX);
    }
    if (!isLast) return invokeIndexed(value[key as number], access, rest);
    if (access !== "put") return value[key as number];
    value[key as number] = rest[0];
  } else if (value instanceof Map && access === "put" && isLast) {
    value.set(key, rest[0]);
  } else if (isScriptObject(value)) {
    return invokeMember(value, undefined, access, args);
  } else throw new HresultError(hresults.DISP_E_BADPARAMCOUNT);
}
