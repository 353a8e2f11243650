// Messages whose `lParam` points to a struct in the program's own memory.
import type { Layout } from "../../../ffi/layout.ts";
import {
  type Fields,
  type Struct,
  type StructInit,
  structOf,
  type StructType,
} from "../../../ffi/struct.ts";
import type { NativeWindow } from "./native_window.ts";
import { RemoteMemory } from "./remote_memory.ts";

const pointer32: Layout<bigint> = {
  size: 4,
  alignment: 4,
  read: (view, offset) => BigInt(view.getUint32(offset, true)),
  write: (view, offset, value) =>
    view.setUint32(offset, Number(BigInt.asUintN(32, value)), true),
};

/** A struct as a program lays it out. Its pointers must be declared as integers. */
export function layoutFor<F extends Fields>(
  type: StructType<F>,
  { is32Bit }: { is32Bit: boolean },
): StructType<F> {
  if (!is32Bit) return type;
  return structOf(Object.fromEntries(
    Object.entries(type.fields).map((
      [name, field],
    ) => [name, field === "usize" || field === "i64" ? pointer32 : field]),
  )) as StructType as StructType<F>;
}

/** Sends `message` once for each struct. Gives the results, and the structs as they come back. */
export async function sendStructs<F extends Fields>(
  window: NativeWindow,
  message: number,
  type: StructType<F>,
  requests: readonly (readonly [wParam: number, values: StructInit<F>])[],
): Promise<{ result: number; struct: Struct<F> }[]> {
  if (requests.length === 0) return [];
  const bytes = new Uint8Array(requests.length * type.size);
  using memory = new RemoteMemory(window, bytes.length);
  const layout = layoutFor(type, memory);
  requests.forEach(([, values], at) =>
    layout.assign(layout.at(bytes, at), values)
  );
  memory.write(bytes);
  const results = await Promise.all(
    requests.map(([wParam], at) =>
      window.send(message, wParam, memory.address + at * layout.size)
    ),
  );
  const answers = memory.read();
  return results.map((result, at) => ({
    result,
    struct: layout.at(answers, at),
  }));
}
