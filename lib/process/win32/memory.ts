import { untracked } from "../../base/tracker.ts";
import { lastError } from "../../ffi/call.ts";
import { Win32Error } from "../../ffi/errors.ts";
import type { OwnedHandle } from "../../ffi/handle.ts";
import { kernel32, KernelHandle } from "../../win32/kernel32.ts";
import * as memory from "../../win32/kernel32_memory.ts";

const { kernel32Memory } = memory;

const ACCESS = memory.PROCESS_VM_OPERATION | memory.PROCESS_VM_READ |
  memory.PROCESS_VM_WRITE | memory.PROCESS_QUERY_INFORMATION;

export interface MemoryOptions {
  /** The rights to the process that are needed besides those to its memory. */
  readonly access?: number;
  readonly protection?: number;
  /** What to throw when a call fails. Defaults to a `Win32Error`. */
  readonly errorOf?: (call: string, code: number) => Error;
}

/** A block of memory in another process. Disposal frees it. */
export class ProcessMemory implements Disposable {
  readonly #process: OwnedHandle;
  readonly #size: number;
  readonly #failure: (call: string) => Error;
  readonly address: number;
  readonly is32Bit: boolean;

  constructor(pid: number, size: number, options: MemoryOptions = {}) {
    const { access = 0, protection = memory.PAGE_READWRITE } = options;
    const { errorOf = (call, code) => new Win32Error(call, code) } = options;
    this.#failure = (call) => errorOf(call, lastError());
    this.#size = size;
    const handle = kernel32.OpenProcess(ACCESS | access, 0, pid);
    if (handle === 0n) throw this.#failure("OpenProcess");
    using setup = new DisposableStack();
    // With a hung program, it outlives the test.
    this.#process = setup.use(untracked(() => KernelHandle.own(handle)));
    // On ARM64, IsWow64Process says no for a 32-bit program.
    const guestMachine = new Uint16Array(1);
    if (!kernel32Memory.IsWow64Process2(handle, guestMachine, null)) {
      throw this.#failure("IsWow64Process2");
    }
    this.is32Bit = guestMachine[0] !== memory.IMAGE_FILE_MACHINE_UNKNOWN;
    // deno-fmt-ignore
    this.address = Number(kernel32Memory.VirtualAllocEx(handle, 0n, BigInt(size), memory.MEM_COMMIT | memory.MEM_RESERVE, protection));
    if (this.address === 0) throw this.#failure("VirtualAllocEx");
    setup.move();
  }

  get process(): bigint {
    return this.#process.value;
  }

  write(bytes: Uint8Array): void {
    // deno-fmt-ignore
    const isWritten = kernel32Memory.WriteProcessMemory(this.process, BigInt(this.address), bytes, BigInt(bytes.length), null);
    if (!isWritten) throw this.#failure("WriteProcessMemory");
  }

  /** Reads the block, or other memory of the process. */
  read(size = this.#size, address = this.address): Uint8Array {
    const bytes = this.tryRead(size, address);
    if (!bytes) throw this.#failure("ReadProcessMemory");
    return bytes;
  }

  tryRead(size: number, address: number): Uint8Array | undefined {
    const bytes = new Uint8Array(size);
    // deno-fmt-ignore
    const isRead = kernel32Memory.ReadProcessMemory(this.process, BigInt(address), bytes, BigInt(size), null);
    return isRead ? bytes : undefined;
  }

  [Symbol.dispose](): void {
    using process = this.#process;
    // This fails only if the process has exited, and taken the memory along.
    // deno-fmt-ignore
    kernel32Memory.VirtualFreeEx(process.value, BigInt(this.address), 0n, memory.MEM_RELEASE);
  }
}
