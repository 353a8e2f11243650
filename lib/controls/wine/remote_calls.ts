// Calls to functions and COM objects inside a program, many for each time that it is woken.
import { ComError } from "../../ffi/errors.ts";
import type { InterfaceType } from "../../ffi/interface.ts";
import type { Bindings } from "../../ffi/library.ts";
import {
  CALL,
  CALLER_CODE,
  END,
  LIST_OFFSET,
  MAX_OPERANDS,
} from "./caller_code.ts";
import { inKernel32, SharedBlock } from "./shared_block.ts";

/** A number, an address, or whatever an earlier call has stored at an address. A null there skips the call. */
export type Operand = number | bigint | { readonly storedAt: number };

/** A call is made only if the 32 bits at an address, masked, have a value. */
export interface Guard {
  readonly at: number;
  readonly mask: number;
  readonly is: number;
}

const MAX_CALLS = 8192;
const DATA_OFFSET = LIST_OFFSET + (MAX_CALLS + 1) * CALL.size;
const SIZE = 2 ** 20;
const RELEASE = 3;

/** Guards a call by the `HRESULT` of an earlier one. */
export function ifSucceeded(result: number): Guard {
  return { at: result, mask: 0x80000000, is: 0 };
}

/** The bits of a `double`, which may be the second or the third operand. */
export function double(value: number): bigint {
  return new BigUint64Array(Float64Array.of(value).buffer)[0]!;
}

const slots = new WeakMap<Bindings, string[]>();

/** Every address here is one of the program's. What a list of calls has stored lasts until the next list. */
export class RemoteCalls implements Disposable {
  readonly block: SharedBlock;
  readonly #view: DataView;
  readonly #bytes: Uint8Array;
  #callsEnd = LIST_OFFSET;
  #dataEnd = DATA_OFFSET;
  /** A function, and what it is to free at the next opportunity. */
  readonly #garbage: [target: number, value: number][] = [];

  static open(window: number): RemoteCalls | undefined {
    const block = SharedBlock.open(window, SIZE);
    return block && new RemoteCalls(block);
  }

  private constructor(block: SharedBlock) {
    this.block = block;
    this.#view = new DataView(block.buffer);
    this.#bytes = new Uint8Array(block.buffer);
    this.#bytes.set(CALLER_CODE);
  }

  /** Makes the calls that `list` adds, and gives what its result then reads. */
  run<T>(list: () => () => T, { onNewThread = false } = {}): T {
    this.#bytes.fill(0, LIST_OFFSET, this.#callsEnd + CALL.size);
    this.#bytes.fill(0, DATA_OFFSET, this.#dataEnd);
    [this.#callsEnd, this.#dataEnd] = [LIST_OFFSET, DATA_OFFSET];
    const read = list();
    const room = (DATA_OFFSET - this.#callsEnd) / CALL.size - 1;
    for (const [target, value] of this.#garbage.splice(0, room)) {
      this.call(target, [value]);
    }
    this.#write(this.#callsEnd + END.function, inKernel32("SetEvent"));
    this.#write(this.#callsEnd + END.argument, this.block.done);
    if (onNewThread) this.block.runOnNewThread();
    else this.block.runOnWindowThread();
    return read();
  }

  /** Room for a result, full of zeros, or a copy of `contents`. */
  reserve(contents: number | ArrayBufferView = 8): number {
    const size = typeof contents === "number" ? contents : contents.byteLength;
    const offset = this.#dataEnd;
    if (offset + size > SIZE) throw new RangeError("Too much data for a list");
    this.#dataEnd += Math.ceil(size / 8) * 8;
    if (typeof contents !== "number") {
      const { buffer, byteOffset } = contents;
      this.#bytes.set(new Uint8Array(buffer, byteOffset, size), offset);
    }
    return this.block.address + offset;
  }

  /** Gives the address of the result, which stays 0 if the call is skipped. */
  call(target: number, operands: Operand[], guard?: Guard): number {
    const at = this.#callsEnd;
    if (at + 2 * CALL.size > DATA_OFFSET || operands.length > MAX_OPERANDS) {
      throw new RangeError("Too many calls or operands for a list");
    }
    this.#callsEnd += CALL.size;
    this.#write(at + CALL.target, target);
    this.#write(at + CALL.guard, guard?.at ?? this.block.address);
    this.#write(at + CALL.mask, guard?.mask ?? 0);
    this.#write(at + CALL.expected, guard?.is ?? 0);
    let indirect = 0;
    operands.forEach((operand, index) => {
      const isStored = typeof operand === "object";
      if (isStored) indirect |= 1 << index;
      const offset = at + CALL.operands + index * 8;
      this.#write(offset, isStored ? operand.storedAt : operand);
    });
    this.#write(at + CALL.indirect, indirect);
    return this.block.address + at + CALL.result;
  }

  /** As `call`, for a method. The first operand is the object. */
  method<M extends Bindings>(
    { methods }: Pick<InterfaceType<M>, "methods">,
    name: keyof M & string,
    operands: Operand[],
    guard?: Guard,
  ): number {
    const names = slots.getOrInsertComputed(methods, Object.keys);
    return this.call(names.indexOf(name) + 1, operands, guard);
  }

  /** Has `value` passed to the function `free`, or released as a COM object, along with a later list. */
  discard(value: number, free = RELEASE): void {
    if (value) this.#garbage.push([free, value]);
  }

  int32(address: number): number {
    return this.#view.getInt32(address - this.block.address, true);
  }

  float64(address: number): number {
    return this.#view.getFloat64(address - this.block.address, true);
  }

  pointer(address: number): number {
    return (this.int32(address) >>> 0) + this.int32(address + 4) * 2 ** 32;
  }

  units(address: number, length: number): Uint16Array {
    const offset = address - this.block.address;
    return new Uint16Array(this.block.buffer, offset, length);
  }

  #write(offset: number, value: number | bigint): void {
    if (typeof value === "bigint") {
      return this.#view.setBigUint64(offset, value, true);
    }
    this.#view.setUint32(offset, value, true);
    this.#view.setInt32(offset + 4, Math.floor(value / 2 ** 32), true);
  }

  [Symbol.dispose](): void {
    using _block = this.block;
    try {
      while (this.#garbage.length > 0) this.run(() => () => {});
    } catch (error) {
      // The program has gone, and all that it held with it.
      if (!(error instanceof ComError)) throw error;
    }
  }
}
