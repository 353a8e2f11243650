import { toWide } from "../../ffi/wide.ts";
import { kernel32, PROCESS_TERMINATE } from "../../win32/kernel32.ts";
import { basicInformation, openProcess } from "./table.ts";

export function isWine(): boolean {
  const ntdll = kernel32.GetModuleHandleW(toWide("ntdll.dll"));
  const symbol = new TextEncoder().encode("wine_get_version\0");
  return kernel32.GetProcAddress(ntdll, symbol) !== null;
}

/**
 * Terminates a process, unless Wine is still starting it. Wine 10's server
 * crashes when a terminated process then connects for the first time.
 */
export function terminateIfStarted(pid: number, exitCode: number): void {
  using process = openProcess(pid, PROCESS_TERMINATE);
  if (!process || basicInformation(process).PebBaseAddress === null) return;
  kernel32.TerminateProcess(process.value, exitCode);
}
