// What a name is, learned without invoking it: Office and WMI run a method that
// is merely read.
import { ComError } from "../../ffi/errors.ts";
import * as oaidl from "../../win32/oaidl.ts";
import type { Reference } from "../reference.ts";
import type { Connection } from "./connection.ts";
import type { Dispatch } from "./dispatcher.ts";
import { type FunctionInfo, TypeInfo } from "./type_info.ts";
import { isWmiMethod } from "./wmi.ts";

/** A method, or a property by whether it takes arguments. */
export type MemberKind = "method" | "plain" | "optional index" | "indexed";

/** By name, in lower case. */
type Kinds = Map<string, MemberKind>;

/** The ids that different types share: none, and that of every script engine's objects. */
const GUID_NULL = "00000000-0000-0000-0000-000000000000";
const SCRIPT_TYPE = "c59c6b12-f6c1-11cf-8835-00a0c911e8b2";

/** A server may make a new `ITypeInfo` for each request. */
const MAX_HELD_TYPES = 64;

const byObject = new WeakMap<Connection, Kinds>();
const byGuid = new Map<string, Kinds>();
/** The root of the proxies holds each `ITypeInfo`. Its address then identifies it, with or without an id, and at no call's cost. */
const byAddress = new WeakMap<Reference, Map<bigint, Kinds>>();

/** What the server declares `name` to be; `undefined` if it does not say. */
export function kindOf(
  connection: Connection,
  name: string,
  root: Reference,
): MemberKind | undefined {
  if (!connection.isDispatch) return undefined;
  const kinds = byObject.getOrInsertComputed(
    connection,
    () => declaredBy(connection, root),
  );
  return kinds.get(name.toLowerCase()) ??
    (isWmiMethod(connection, name) ? "method" : undefined);
}

function declaredBy(connection: Connection, root: Reference): Kinds {
  const type = connection.reference.use((pointer) =>
    TypeInfo.of(
      pointer as Dispatch,
      connection.settings.locale,
      connection.contextFor("read the type of"),
    )
  );
  if (!type) return new Map();
  using held = new DisposableStack();
  held.defer(releaserOf(type, root));
  const address = Deno.UnsafePointer.value(type.pointer.value);
  const heldTypes = byAddress.getOrInsertComputed(root, () => new Map());
  if (heldTypes.has(address)) return heldTypes.get(address)!;

  let kinds: Kinds = new Map();
  try {
    const known = byGuid.get(keyOf(type));
    if (known) kinds = known;
    else collect(type, kinds);
  } catch (error) {
    // What could be read still holds, and the other names are probed.
    if (error instanceof ComError) return kinds;
    throw error;
  }
  const { guid } = type.attributes;
  if (guid === SCRIPT_TYPE) return kinds;
  if (guid !== GUID_NULL) byGuid.set(keyOf(type), kinds);
  if (heldTypes.size < MAX_HELD_TYPES && !root.disposed) {
    heldTypes.set(address, kinds);
    root.dependants.defer(releaserOf(type, root));
    held.move();
  }
  return kinds;
}

function releaserOf(type: TypeInfo, { guard }: Reference): () => void {
  return () => guard(() => type[Symbol.dispose]());
}

/** More than the id, since versions of a program add members under the same one. */
function keyOf({ attributes }: TypeInfo): string {
  return Object.values(attributes).join();
}

function collect(type: TypeInfo, kinds: Kinds): void {
  for (const name of type.variables()) kinds.set(name.toLowerCase(), "plain");
  for (const each of type.functions()) {
    const name = each.name.toLowerCase();
    const kind = kindOfFunction(each);
    // A method is never read, and a getter says more than a setter.
    const prevails = kind === "method" ||
      each.invokeKind === oaidl.DISPATCH_PROPERTYGET;
    if (!kinds.has(name) || prevails && kinds.get(name) !== "method") {
      kinds.set(name, kind);
    }
  }
  // A dispinterface lists what it inherits; a vtable interface or a class does not.
  if (type.attributes.kind === oaidl.TKIND_DISPATCH) return;
  const isIncoming = (flags: number): boolean =>
    !(flags & oaidl.IMPLTYPEFLAG_FSOURCE);
  for (using parent of type.interfaces(isIncoming)) {
    const inherited: Kinds = new Map();
    collect(parent, inherited);
    for (const [name, kind] of inherited) kinds.getOrInsert(name, kind);
  }
}

function kindOfFunction(
  { invokeKind, accepted, required }: FunctionInfo,
): MemberKind {
  if (invokeKind === oaidl.DISPATCH_METHOD) return "method";
  // A setter's last parameter is the new value.
  if (invokeKind !== oaidl.DISPATCH_PROPERTYGET) {
    return accepted > 1 ? "indexed" : "plain";
  }
  if (accepted === 0) return "plain";
  return required > 0 ? "indexed" : "optional index";
}
