import { isWindows } from "../../lib/base/platform.ts";
import { toWide } from "../../lib/ffi/wide.ts";
import { INFINITE, kernel32, SYNCHRONIZE } from "../../lib/win32/kernel32.ts";

/**
 * On Windows, a child of `Deno.Command` inherits the pipes that another test
 * file is just then giving to its own. That file then sees no end of output
 * until the stranger exits, so spawns take turns.
 */
export function turnToSpawn(): Disposable | undefined {
  if (!isWindows) return undefined;
  const name = toWide(`winrig.spawn.${Deno.pid}`);
  const mutex = kernel32.CreateMutexExW(null, name, 0, SYNCHRONIZE);
  kernel32.WaitForSingleObject(mutex, INFINITE);
  return {
    [Symbol.dispose]() {
      kernel32.ReleaseMutex(mutex);
      kernel32.CloseHandle(mutex);
    },
  };
}
