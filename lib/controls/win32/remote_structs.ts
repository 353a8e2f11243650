// Messages whose `lParam` points to a struct in the program's own memory.
import { startTimer } from "../../base/clock.ts";
import { type Layout, layoutOf } from "../../ffi/layout.ts";
import {
  type Fields,
  type Struct,
  type StructInit,
  structOf,
  type StructType,
} from "../../ffi/struct.ts";
import { fromWide } from "../../ffi/wide.ts";
import type { NativeWindow } from "./native_window.ts";
import { RemoteMemory } from "./remote_memory.ts";

const FIRST_CAPACITY = 128;
const BYTES_PER_BURST = 1 << 20;
const PAGE_SIZE = 4096;
const LATE_WRITE_INTERVAL = 100;
// A noncharacter, which shows that the program has not written to a buffer.
const UNWRITTEN = 0xffff;
// Null, and LPSTR_TEXTCALLBACK in each bitness.
const NO_STRING = [0, 2 ** 32 - 1, 2 ** 64 - 1];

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

/** Where one item's text is to go, and its struct as that program lays it out. */
interface TextBuffer<F extends Fields> {
  readonly address: bigint;
  readonly capacity: number;
  readonly layout: StructType<F>;
}

export interface ItemQuery<F extends Fields> {
  readonly message: number;
  readonly type: StructType<F>;
  readonly firstCapacity?: number;
  request(
    index: number,
    buffer: TextBuffer<F>,
  ): [wParam: number, StructInit<F>];
}

export interface ItemText<F extends Fields> {
  readonly text: string;
  /** Decoded on demand, since a table has thousands and needs none. */
  struct(): Struct<F>;
}

/** Reads the whole text of `count` items, and whatever else their structs ask for. */
export async function readItems<F extends Fields>(
  window: NativeWindow,
  count: number,
  query: ItemQuery<F>,
): Promise<ItemText<F>[]> {
  const items = new Array<ItemText<F>>(Math.max(count, 0));
  let unread = Array.from(items.keys());
  const { firstCapacity = FIRST_CAPACITY } = query;
  for (let capacity = firstCapacity; unread.length > 0; capacity *= 16) {
    const perBurst = Math.ceil(BYTES_PER_BURST / (capacity * 2));
    for (let start = 0; start < unread.length; start += perBurst) {
      const indices = unread.slice(start, start + perBurst);
      const read = await readBurst(window, indices, capacity, query);
      indices.forEach((index, at) => items[index] = read[at]!);
    }
    // An ANSI control that is cut short gives fewer characters than fit.
    unread = unread.filter((index) =>
      items[index]!.text.length >= capacity / 2 - 1
    );
  }
  return items;
}

async function readBurst<F extends Fields>(
  window: NativeWindow,
  indices: readonly number[],
  capacity: number,
  query: ItemQuery<F>,
): Promise<(ItemText<F> & { isWritten: boolean })[]> {
  // Each item has its struct, followed by its text.
  const slotSize = query.type.size + capacity * 2;
  const textOffset = (at: number): number => at * slotSize + query.type.size;

  const sent = new Uint8Array(indices.length * slotSize);
  using memory = new RemoteMemory(window, sent.length);
  const layout = layoutFor(query.type, memory);
  const sentView = new DataView(sent.buffer);
  const parameters = indices.map((index, at) => {
    const [wParam, values] = query.request(index, {
      address: BigInt(memory.address + textOffset(at)),
      capacity,
      layout,
    });
    layout.write(sentView, at * slotSize, values, query.type.name!);
    sentView.setUint16(textOffset(at), UNWRITTEN, true);
    return [wParam, memory.address + at * slotSize] as const;
  });
  memory.write(sent);
  const { message } = query;
  await window.channel
    .burst({ kind: "burst", window: window.id, message, parameters });

  const answers = new DataView(memory.read().buffer);
  const pointer = layoutOf(layout.fields.pszText ?? layout.fields.lpszText!);
  const pointerOffset = layout.offsets.pszText ?? layout.offsets.lpszText!;
  const items = indices.map((_, at) => {
    const units = new Uint16Array(answers.buffer, textOffset(at), capacity);
    // A control may point to a string of its own instead of filling the buffer.
    const moved = Number(pointer.read(answers, at * slotSize + pointerOffset));
    const text = !NO_STRING.includes(moved) &&
        moved !== memory.address + textOffset(at)
      ? readString(memory, moved)
      : units[0] === UNWRITTEN
      ? undefined
      : fromWide(units);
    const struct = (): Struct<F> => layout.read(answers, at * slotSize);
    return { struct, text: text ?? "", isWritten: text !== undefined };
  });

  // A program that handles messages while it supplies an item answers the last
  // message before that one. So ask again, and wait for that very answer.
  for (const [at, { isWritten }] of items.slice(0, -1).entries()) {
    if (isWritten) continue;
    const address = memory.address + textOffset(at);
    const [again] = await readBurst(window, [indices[at]!], capacity, query);
    if (again!.isWritten) window.channel.hold(untilWritten(memory, address));
    items[at] = again!;
  }
  return items;
}

/** Resolves once the program has filled a buffer, or has exited. */
function untilWritten(memory: RemoteMemory, address: number): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  const timer = startTimer(LATE_WRITE_INTERVAL, () => {
    const bytes = memory.tryRead(2, address);
    if (bytes && new Uint16Array(bytes.buffer)[0] === UNWRITTEN) return;
    timer[Symbol.dispose]();
    resolve();
  }, { repeat: true, keepAlive: false });
  return promise;
}

/** Page by page, since the one after the string's end may not exist. */
function readString(memory: RemoteMemory, address: number): string {
  let text = "";
  while (true) {
    const size = (PAGE_SIZE - address % PAGE_SIZE + 1) & ~1;
    const units = new Uint16Array(memory.read(size, address).buffer);
    text += fromWide(units);
    if (units.includes(0)) return text;
    address += size;
  }
}
