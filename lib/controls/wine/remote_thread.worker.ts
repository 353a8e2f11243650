// Starts threads in other processes, and waits for each to end.
import { serve } from "../../ffi/serve.ts";
import { INFINITE, kernel32, KernelHandle } from "../../win32/kernel32.ts";
import { kernel32Memory } from "../../win32/kernel32_memory.ts";

interface RemoteThread {
  readonly process: bigint;
  /** Addresses in that process. */
  readonly code: bigint;
  readonly parameter: bigint;
}

/** Returns false if the thread did not start, as when the process has exited. */
function run({ process, code, parameter }: RemoteThread): boolean {
  const handle = kernel32Memory
    .CreateRemoteThread(process, null, 0n, code, parameter, 0, null);
  if (!handle) return false;
  using thread = KernelHandle.own(handle);
  kernel32.WaitForSingleObject(thread.value, INFINITE);
  return true;
}

export default serve((threads: readonly RemoteThread[]) => threads.every(run));
