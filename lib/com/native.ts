// Helpers for every COM call: out-pointers, GUIDs and errors.
import { arrayOf } from "../ffi/array.ts";
import { ComError } from "../ffi/errors.ts";
import type { InterfacePointer, InterfaceType } from "../ffi/interface.ts";
import type { Bindings } from "../ffi/library.ts";
import { toWide } from "../ffi/wide.ts";
import { GUID } from "../win32/ole32.ts";

/** Whether an `HRESULT`, of either sign, is a failure. */
export function failed(hresult: number): boolean {
  return hresult >> 31 !== 0;
}

/** Throws if `hresult` is a failure. */
export function check(hresult: number, call: string, action: string): void {
  if (failed(hresult)) throw new ComError(call, hresult, { action });
}

/** Calls `call` with an out-pointer, and returns what it stored. */
export function receive(
  call: (out: BigUint64Array<ArrayBuffer>) => unknown,
): Deno.PointerValue {
  const out = new BigUint64Array(1);
  call(out);
  return Deno.UnsafePointer.create(out[0]!);
}

/** Takes over the reference that `call` stores. */
export function acquire<M extends Bindings>(
  type: InterfaceType<M>,
  call: (out: BigUint64Array<ArrayBuffer>) => unknown,
): InterfacePointer<M> {
  return type.own(receive(call));
}

/** `size` bytes of native memory, without a copy. */
export function memoryAt(
  pointer: Deno.PointerObject,
  size: number,
): DataView<ArrayBuffer> {
  return new DataView(Deno.UnsafePointerView.getArrayBuffer(pointer, size));
}

export function readPointer(view: DataView, offset = 0): Deno.PointerValue {
  return Deno.UnsafePointer.create(view.getBigUint64(offset, true));
}

export function writePointer(
  view: DataView,
  offset: number,
  pointer: Deno.PointerValue,
): void {
  view.setBigUint64(offset, Deno.UnsafePointer.value(pointer), true);
}

/** An array of pointers to wide strings, which it keeps alive. */
export function toWideList(texts: readonly string[]): Uint8Array {
  const list = arrayOf("pointer", texts.length);
  const bytes = new Uint8Array(list.size);
  list.write(new DataView(bytes.buffer), 0, texts.map(toWide), "names");
  return bytes;
}

/** The bytes of a GUID, written with or without braces; `undefined` for other text. */
export function parseGuid(text: string): Uint8Array | undefined {
  const bare = text.replace(/^\{(.*)\}$/, "$1");
  if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(bare)) return undefined;
  const [first, second, third, ...rest] = bare.split("-");
  const hex = (digits: string): number => parseInt(digits, 16);
  return GUID.create({
    Data1: hex(first!),
    Data2: hex(second!),
    Data3: hex(third!),
    Data4: rest.join("").match(/../g)!.map(hex),
  }).bytes;
}

/** A GUID in lower case and without braces, as interfaces are declared. */
export function formatGuid(memory: Uint8Array | Deno.PointerObject): string {
  const { Data1, Data2, Data3, Data4 } = GUID.at(memory);
  const hex = (value: number, digits: number): string =>
    value.toString(16).padStart(digits, "0");
  const tail = Data4.map((byte) => hex(byte, 2)).join("");
  return [hex(Data1, 8), hex(Data2, 4), hex(Data3, 4)]
    .concat(tail.slice(0, 4), tail.slice(4)).join("-");
}

const interfaceIds = new Map<string, Uint8Array>();

/** The bytes of an interface's id, for a `REFIID` parameter. */
export function iidOf({ iid }: { iid: string }): Uint8Array {
  return interfaceIds.getOrInsertComputed(iid, () => parseGuid(iid)!);
}

/** Throws unless `name` is a non-empty string without NULs. */
export function checkName(
  name: unknown,
  action: string,
): asserts name is string {
  if (typeof name === "string" && name !== "" && !name.includes("\0")) return;
  const shown = Deno.inspect(name);
  throw new TypeError(
    `Cannot ${action} ${shown}: a name is a non-empty string without NULs`,
  );
}
