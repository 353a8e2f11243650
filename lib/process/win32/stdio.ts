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
} from "../../win32/kernel32.ts";
import type { PipeReader } from "../backend.ts";

// A quota, not an allocation. It lets a program write on while this thread is
// stuck in a synchronous call, perhaps one into that very program.
const PIPE_SIZE = 16 * 1024 * 1024;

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
