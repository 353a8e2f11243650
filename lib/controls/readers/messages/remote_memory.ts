// Windows copies the buffers of its own messages between processes, but not
// those of the common controls, which need memory inside the program.
import { untracked } from "../../../base/tracker.ts";
import { explainObstacles } from "../../../desktop/describe.ts";
import { exists, pidOf } from "../../../desktop/win32/facts.ts";
import { lastError } from "../../../ffi/call.ts";
import { win32Codes } from "../../../ffi/codes.ts";
import type { OwnedHandle } from "../../../ffi/handle.ts";
import { kernel32, KernelHandle } from "../../../win32/kernel32.ts";
import * as memory from "../../../win32/kernel32_memory.ts";
import { gone, Impossible } from "../../model/errors.ts";
import type { NativeWindow } from "./native_window.ts";

const { kernel32Memory } = memory;

const ACCESS = memory.PROCESS_VM_OPERATION | memory.PROCESS_VM_READ |
  memory.PROCESS_VM_WRITE | memory.PROCESS_QUERY_INFORMATION;

/**
 * A block of memory in the program of a window. Disposal frees it as soon as
 * the program has answered the messages that point into it.
 */
export class RemoteMemory implements Disposable {
  readonly #window: NativeWindow;
  readonly #process: OwnedHandle;
  readonly #size: number;
  readonly address: number;
  readonly is32Bit: boolean;

  constructor(
    window: NativeWindow,
    size: number,
    { access = 0, protection = memory.PAGE_READWRITE } = {},
  ) {
    const handle = kernel32.OpenProcess(ACCESS | access, 0, pidOf(window.id));
    if (handle === 0n) {
      throw lastError() === win32Codes.ERROR_ACCESS_DENIED && exists(window.id)
        ? new Impossible(
          `access to the program is denied: it belongs to another user, or ${
            explainObstacles({ elevated: true })
          }`,
        )
        : gone();
    }
    using setup = new DisposableStack();
    // With a hung program, it outlives the test.
    this.#process = setup.use(untracked(() => KernelHandle.own(handle)));
    this.#window = window;
    this.#size = size;
    const isWow64 = new Int32Array(1);
    if (!kernel32Memory.IsWow64Process(handle, isWow64)) throw gone();
    this.is32Bit = isWow64[0] !== 0;
    this.address = Number(kernel32Memory.VirtualAllocEx(
      handle,
      0n,
      BigInt(size),
      memory.MEM_COMMIT | memory.MEM_RESERVE,
      protection,
    ));
    if (this.address === 0) {
      throw lastError() === win32Codes.ERROR_NOT_ENOUGH_MEMORY
        ? new Impossible(`the program has no ${size} bytes of memory to spare`)
        : gone();
    }
    setup.move();
  }

  get process(): bigint {
    return this.#process.value;
  }

  write(bytes: Uint8Array): void {
    const isWritten = kernel32Memory.WriteProcessMemory(
      this.process,
      BigInt(this.address),
      bytes,
      BigInt(bytes.length),
      null,
    );
    if (!isWritten) throw gone();
  }

  /** Reads the block, or other memory of the program. */
  read(size = this.#size, address = this.address): Uint8Array {
    const bytes = this.tryRead(size, address);
    if (!bytes) throw gone();
    return bytes;
  }

  tryRead(size: number, address: number): Uint8Array | undefined {
    const bytes = new Uint8Array(size);
    const isRead = kernel32Memory.ReadProcessMemory(
      this.process,
      BigInt(address),
      bytes,
      BigInt(size),
      null,
    );
    return isRead ? bytes : undefined;
  }

  [Symbol.dispose](): void {
    this.#window.channel.whenOver(() => {
      using process = this.#process;
      // This fails only if the program has exited, and taken the memory along.
      kernel32Memory.VirtualFreeEx(
        process.value,
        BigInt(this.address),
        0n,
        memory.MEM_RELEASE,
      );
    });
  }
}
