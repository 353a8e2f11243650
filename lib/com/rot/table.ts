// The Running Object Table itself, and the monikers that a name can mean in it.
import { untracked } from "../../base/tracker.ts";
import { quote } from "../../base/text.ts";
import { ComError } from "../../ffi/errors.ts";
import type { InterfacePointer } from "../../ffi/interface.ts";
import {
  IEnumMoniker,
  IMoniker,
  IRunningObjectTable,
} from "../../win32/objidl.ts";
import { ole32 } from "../../win32/ole32.ts";
import { enterApartment } from "../apartment.ts";
import { copyOf, Moniker } from "../binding/moniker.ts";
import {
  classMoniker,
  compose,
  createContext,
  displayNameOf,
  fileMoniker,
  itemMoniker,
  type NativeContext,
  type NativeMoniker,
} from "../binding/native.ts";
import { acquire, checkName, parseGuid } from "../native.ts";

export type Table = InterfacePointer<typeof IRunningObjectTable.methods>;

/** An entry of the Running Object Table. */
export interface RunningObjectInfo {
  /** The display name, such as `!Item` or a file's path. Empty if it could not be read. */
  readonly name: string;
  /** Why the name could not be read: usually `E_ACCESSDENIED`. */
  readonly error?: ComError;
}

/** A display name or a moniker, which is looked up directly, or a pattern for display names. */
export type RunningObjectQuery = string | Moniker | RegExp;

export function checkQuery(query: unknown, action: string): void {
  if (!(query instanceof RegExp || query instanceof Moniker)) {
    checkName(query, action);
  }
}

export function describeQuery(query: RunningObjectQuery): string {
  return quote(query instanceof Moniker ? query.displayName : query);
}

export function openTable(): Table {
  enterApartment();
  return acquire(
    IRunningObjectTable,
    (out) => ole32.GetRunningObjectTable(0, out),
  );
}

/** The moniker that a name is registered under. */
export function monikerOf(name: string | Moniker): NativeMoniker {
  if (name instanceof Moniker) return copyOf(name);
  if (name.startsWith("!")) return itemMoniker(name.slice(1));
  const classId = parseGuid(/^clsid:(.*):$/i.exec(name)?.[1] ?? "");
  return classId ? classMoniker(classId) : fileMoniker(name);
}

/**
 * The monikers that may be behind a query, which the caller disposes. A name is
 * not parsed by `MkParseDisplayName`, since that opens files and starts servers.
 */
export function* candidates(
  table: Table,
  query: RunningObjectQuery,
): Generator<NativeMoniker> {
  if (query instanceof RegExp) {
    using context = createContext();
    for (using moniker of enumerate(table)) {
      const { name, error } = describeEntry(moniker, context);
      if (!error && name.search(query) !== -1) {
        yield IMoniker.own(moniker.detach());
      }
    }
    return;
  }
  yield monikerOf(query);
  if (query instanceof Moniker) return;
  // A "!" after the start and outside the folders may begin an item of a composite.
  const parts = query.split(/(?=![^\\]*$)/);
  if (parts.length > 1) yield compose(parts.values().map(monikerOf));
}

/**
 * The entries of the Running Object Table that this process can see.
 *
 * @example
 * ```ts
 * import { listRunningObjects } from "@winrig/winrig";
 *
 * for (const { name, error } of listRunningObjects()) console.log(error?.codeName ?? name);
 * ```
 */
export function listRunningObjects(): RunningObjectInfo[] {
  // Nothing here outlasts the call, and the leak check would capture a stack for each entry.
  return untracked(() => {
    using table = openTable();
    using context = createContext();
    const entries = [];
    for (using moniker of enumerate(table)) {
      entries.push(describeEntry(moniker, context));
    }
    return entries;
  });
}

/** Every entry's moniker, which the caller disposes. */
function* enumerate(table: Table): Generator<NativeMoniker> {
  using entries = acquire(IEnumMoniker, (out) => table.EnumRunning(out));
  const fetched = new Uint32Array(1);
  const out = new BigUint64Array(1);
  while (true) {
    entries.Next(1, out, fetched);
    if (fetched[0] === 0) return;
    yield IMoniker.own(Deno.UnsafePointer.create(out[0]!));
  }
}

export function describeEntry(
  moniker: NativeMoniker,
  context: NativeContext,
): RunningObjectInfo {
  try {
    return { name: displayNameOf(moniker, context) };
  } catch (error) {
    if (error instanceof ComError) return { name: "", error };
    throw error;
  }
}
