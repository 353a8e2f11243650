import { toWide } from "../../ffi/wide.ts";
import {
  kernel32,
  KernelHandle,
  PROCESS_QUERY_LIMITED_INFORMATION,
  PROCESS_TERMINATE,
} from "../../win32/kernel32.ts";
import { basicInformation } from "./table.ts";

/** Whether this process runs under Wine. */
export function isWine(): boolean {
  const ntdll = kernel32.GetModuleHandleW(toWide("ntdll.dll"));
  const symbol = new TextEncoder().encode("wine_get_version\0");
  return kernel32.GetProcAddress(ntdll, symbol) !== null;
}

/**
 * Ends a process, unless Wine is still setting it up. Wine 10's server crashes
 * when a process that it has ended then reports in for the first time.
 */
export function terminateIfStarted(pid: number, exitCode: number): void {
  const access = PROCESS_QUERY_LIMITED_INFORMATION | PROCESS_TERMINATE;
  const handle = kernel32.OpenProcess(access, 0, pid);
  if (!handle) return;
  using process = KernelHandle.own(handle);
  if (basicInformation(process).PebBaseAddress === null) return;
  kernel32.TerminateProcess(process.value, exitCode);
}
