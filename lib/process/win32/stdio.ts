import { win32Codes } from "../../ffi/codes.ts";
import { Win32Error } from "../../ffi/errors.ts";
import type { OwnedHandle } from "../../ffi/handle.ts";
import { toWide } from "../../ffi/wide.ts";
import {
  DUPLICATE_SAME_ACCESS,
  FILE_SHARE_READ,
  FILE_SHARE_WRITE,
  GENERIC_READ,
  GENERIC_WRITE,
  INVALID_HANDLE_VALUE,
  kernel32,
  KernelHandle,
  OPEN_EXISTING,
  PIPE_NOWAIT,
} from "../../win32/kernel32.ts";
import type { PipeReader, PipeWriter } from "../backend.ts";

// A quota, not an allocation. It lets a program write on while this thread is
// stuck in a synchronous call, perhaps one into that very program.
const PIPE_SIZE = 16 * 1024 * 1024;

const INPUT_PIPE_SIZE = 64 * 1024;
// Windows takes none of a write that is larger than the room in the pipe.
const INPUT_CHUNK = 4096;

/** An inheritable handle that reads nothing and discards what is written. */
export function nullDevice(): OwnedHandle {
  using device = KernelHandle.own(kernel32.CreateFileW(
    toWide("NUL"),
    (GENERIC_READ | GENERIC_WRITE) >>> 0,
    FILE_SHARE_READ | FILE_SHARE_WRITE,
    null,
    OPEN_EXISTING,
    0,
    0n,
  ));
  return inheritable(device.value);
}

/** An inheritable copy of one of this process's standard handles, which it may lack. */
export function ownStream(which: number): OwnedHandle {
  const handle = kernel32.GetStdHandle(which);
  // As a source, INVALID_HANDLE_VALUE would mean this process.
  if (handle === 0n || handle === INVALID_HANDLE_VALUE) return nullDevice();
  try {
    return inheritable(handle);
  } catch (error) {
    const closed = error instanceof Win32Error &&
      error.code === win32Codes.ERROR_INVALID_HANDLE;
    if (closed) return nullDevice();
    throw error;
  }
}

/** Makes a pipe. `ours` gets the end to read, and `theirs` the inheritable end to write. */
export function outputPipe(
  ours: DisposableStack,
  theirs: DisposableStack,
): { read: PipeReader; end: bigint } {
  const ends = new BigUint64Array(2);
  kernel32.CreatePipe(ends, ends.subarray(1), null, PIPE_SIZE);
  const reader = ours.use(KernelHandle.own(ends[0]!, "output pipe"));
  using writer = KernelHandle.own(ends[1]!);
  const count = new Uint32Array(1);
  function read(buffer: Uint8Array): number {
    // Peeking fails once the pipe is empty and has no writer left.
    const open = kernel32.PeekNamedPipe(
      reader.value,
      null,
      0,
      null,
      count,
      null,
    );
    if (!open || count[0] === 0) return 0;
    kernel32.ReadFile(
      reader.value,
      buffer,
      Math.min(count[0]!, buffer.length),
      count,
      null,
    );
    return count[0]!;
  }
  return { read, end: theirs.use(inheritable(writer.value)).value };
}

/** Makes a pipe. `ours` gets the end to write, and `theirs` the inheritable end to read. */
export function inputPipe(
  ours: DisposableStack,
  theirs: DisposableStack,
): PipeWriter & { end: bigint } {
  const ends = new BigUint64Array(2);
  kernel32.CreatePipe(ends, ends.subarray(1), null, INPUT_PIPE_SIZE);
  using reader = KernelHandle.own(ends[0]!);
  const writer = ours.use(KernelHandle.own(ends[1]!, "input pipe"));
  const mode = Uint32Array.of(PIPE_NOWAIT);
  kernel32.SetNamedPipeHandleState(writer.value, mode, null, null);
  const count = new Uint32Array(1);
  return {
    write(bytes): number | "broken" {
      if (writer.disposed) return "broken";
      const length = Math.min(bytes.length, INPUT_CHUNK);
      try {
        kernel32.WriteFile(writer.value, bytes, length, count, null);
        return count[0]!;
      } catch (error) {
        const { ERROR_BROKEN_PIPE, ERROR_NO_DATA } = win32Codes;
        const code = error instanceof Win32Error && error.code;
        if (code === ERROR_NO_DATA || code === ERROR_BROKEN_PIPE) {
          return "broken";
        }
        throw error;
      }
    },
    close: () => writer[Symbol.dispose](),
    end: theirs.use(inheritable(reader.value)).value,
  };
}

function inheritable(handle: bigint): OwnedHandle {
  const self = kernel32.GetCurrentProcess();
  const copy = new BigUint64Array(1);
  kernel32.DuplicateHandle(
    self,
    handle,
    self,
    copy,
    0,
    1,
    DUPLICATE_SAME_ACCESS,
  );
  return KernelHandle.own(copy[0]!);
}
