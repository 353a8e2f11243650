// Inno Setup tells an item's state through MSAA, by adding to what the system
// says of the item. Wine says nothing of items, so the state is read from the
// list's own objects instead. Nothing in the program is changed.
import { pidOf, toHandle } from "../../desktop/win32/facts.ts";
import { toWide } from "../../ffi/wide.ts";
import { LB_GETCOUNT, user32Controls } from "../../win32/user32_controls.ts";
import type { State } from "../model/control.ts";
import type { NativeWindow } from "../readers/messages/native_window.ts";
import { RemoteMemory } from "../readers/messages/remote_memory.ts";

// More than the list's object has, and than a class has before its methods.
const MAX_FIELDS = 400;
const MAX_CLASS_FIELDS = 32;
// A Pascal string, which starts with its length.
const ITEM_CLASS = "\x0aTItemState";
const HEADING = 0;

/** Reads Delphi's objects. What cannot be read is 0. */
class Heap {
  readonly pointerSize: number;

  constructor(private readonly memory: RemoteMemory) {
    this.pointerSize = memory.is32Bit ? 4 : 8;
  }

  bytes(address: number, size: number): Uint8Array {
    return (address > 0 && this.memory.tryRead(size, address)) ||
      new Uint8Array(size);
  }

  /** The pointer in field `index` of what is at `address`. */
  field(address: number, index: number): number {
    const pointer = new Uint8Array(8);
    pointer.set(
      this.bytes(address + index * this.pointerSize, this.pointerSize),
    );
    return Number(new BigInt64Array(pointer.buffer)[0]);
  }

  /** Where a class keeps its name differs between versions of Delphi. */
  isItem(object: number): boolean {
    const methods = this.field(object, 0);
    for (let back = 1; methods > 0 && back <= MAX_CLASS_FIELDS; back++) {
      const name = this.bytes(this.field(methods, -back), ITEM_CLASS.length);
      if (String.fromCharCode(...name) === ITEM_CLASS) return true;
    }
    return false;
  }

  /** The item at `index`, if `list` is a `TList` of `count` of them. */
  itemIn(list: number, count: number, index: number): number | undefined {
    if ((this.field(list, 2) | 0) !== count) return undefined;
    const item = this.field(this.field(list, 1), index);
    return this.isItem(item) ? item : undefined;
  }
}

/** Which field held the items the last time. Every list of a program has them in the same one. */
let knownField = 0;

export async function readInnoItemInWine(
  list: NativeWindow,
  index: number,
): Promise<Partial<State>> {
  const count = await list.send(LB_GETCOUNT);
  using memory = new RemoteMemory(list, 1);
  const heap = new Heap(memory);
  const property = `Delphi${
    pidOf(list.id).toString(16).toUpperCase().padStart(8, "0")
  }`;
  const object = Number(
    user32Controls.GetPropW(toHandle(list.id), toWide(property)),
  );
  for (let tried = 0; object !== 0 && tried < MAX_FIELDS; tried++) {
    const field = (knownField + tried) % MAX_FIELDS;
    const item = heap.itemIn(heap.field(object, field), count, index);
    if (item === undefined) continue;
    knownField = field;
    // After the class come six bytes, then a pointer, and then the state.
    const [isEnabled, , , , type] = heap.bytes(item + heap.pointerSize, 5);
    const [state] = heap.bytes(item + 2 * heap.pointerSize + 8, 1);
    if (isEnabled! > 1 || type! > 2 || state! > 2) break;
    const checked = ([false, true, "mixed"] as const)[state!];
    return {
      enabled: isEnabled === 1,
      checked: type === HEADING ? undefined : checked,
    };
  }
  return { unreadable: ["checked"] };
}
