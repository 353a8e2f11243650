import { win32Codes } from "../../ffi/codes.ts";
import type { OwnedHandle } from "../../ffi/handle.ts";
import { fromWide } from "../../ffi/wide.ts";
import {
  kernel32,
  KernelHandle,
  PROCESS_NAME_NATIVE,
  PROCESS_QUERY_LIMITED_INFORMATION,
  SYNCHRONIZE,
  WAIT_OBJECT_0,
} from "../../win32/kernel32.ts";
import {
  ntdll,
  PROCESS_BASIC_INFORMATION,
  ProcessBasicInformation,
  SYSTEM_PROCESS_INFORMATION,
  SystemProcessInformation,
} from "../../win32/ntdll.ts";
import {
  isParentOf,
  Lineage,
  type ProcessRecord,
  type ProcessTable,
} from "../lineage.ts";
import { queryGrowing } from "./query.ts";

let snapshotSize = 64 * 1024;

// Unlike Toolhelp, this call gives start times, so no process is opened.
function snapshot(): ProcessRecord[] {
  const buffer = queryGrowing(
    snapshotSize,
    win32Codes.ERROR_BAD_LENGTH,
    (buffer) =>
      ntdll.NtQuerySystemInformation(
        SystemProcessInformation,
        buffer,
        buffer.length,
        null,
      ),
  );
  snapshotSize = buffer.length;
  const records = [];
  for (let offset = 0;;) {
    const entry = SYSTEM_PROCESS_INFORMATION.at(buffer.subarray(offset));
    const { Buffer: name, Length: nameSize } = entry.ImageName;
    // Pid 0 stands for idle time. Without threads, a process has exited.
    if (entry.UniqueProcessId !== 0n && entry.NumberOfThreads > 0) {
      records.push({
        pid: Number(entry.UniqueProcessId),
        creatorPid: Number(entry.InheritedFromUniqueProcessId),
        started: entry.CreateTime,
        name: name ? fromWide(name, nameSize / 2) : "",
      });
    }
    if (entry.NextEntryOffset === 0) return records;
    offset += entry.NextEntryOffset;
  }
}

/** Gives `undefined` if there is no such process, or if it denies access. */
export function openProcess(
  pid: number,
  furtherAccess = 0,
): OwnedHandle | undefined {
  // Windows ignores a pid's two low bits, and would open a neighbour.
  if (pid % 4 !== 0) return undefined;
  const handle = kernel32.OpenProcess(
    PROCESS_QUERY_LIMITED_INFORMATION | SYNCHRONIZE | furtherAccess,
    0,
    pid,
  );
  return handle ? KernelHandle.own(handle, `process ${pid}`) : undefined;
}

/** A process can be opened after its exit, for as long as anyone has a handle to it. */
export function hasExited(process: OwnedHandle): boolean {
  return kernel32.WaitForSingleObject(process.value, 0) === WAIT_OBJECT_0;
}

/** `undefined` while it runs. The code alone cannot tell: a program may exit with STILL_ACTIVE. */
export function exitCodeOf(process: OwnedHandle): number | undefined {
  if (!hasExited(process)) return undefined;
  const code = new Uint32Array(1);
  kernel32.GetExitCodeProcess(process.value, code);
  return code[0];
}

export function basicInformation(
  process: OwnedHandle,
): ReturnType<typeof PROCESS_BASIC_INFORMATION.create> {
  const basic = PROCESS_BASIC_INFORMATION.create();
  ntdll.NtQueryInformationProcess(
    process.value,
    ProcessBasicInformation,
    basic.bytes,
    basic.bytes.length,
    null,
  );
  return basic;
}

function creationOf(pid: number): Omit<ProcessRecord, "name"> | undefined {
  using process = openProcess(pid);
  if (!process || hasExited(process)) return undefined;
  const basic = basicInformation(process);
  const [created, unused] = [new BigInt64Array(1), new BigInt64Array(1)];
  kernel32.GetProcessTimes(process.value, created, unused, unused, unused);
  const creatorPid = Number(basic.InheritedFromUniqueProcessId);
  return { pid, creatorPid, started: created[0]! };
}

function imageName(pid: number): string | undefined {
  using process = openProcess(pid);
  return process && !hasExited(process) ? imageNameOf(process) : undefined;
}

/** The executable's file name. The native form of its path can still be read after the exit. */
export function imageNameOf(process: OwnedHandle): string | undefined {
  const path = new Uint16Array(1024);
  const length = new Uint32Array([path.length]);
  return kernel32.QueryFullProcessImageNameW(
      process.value,
      PROCESS_NAME_NATIVE,
      path,
      length,
    )
    ? fromWide(path, length[0]).split("\\").at(-1)
    : undefined;
}

// Opening one process is cheap. The snapshot covers those that deny access.
export const win32Table: ProcessTable = {
  snapshot,
  parentPid(pid): number | undefined {
    const child = creationOf(pid);
    const parent = child && creationOf(child.creatorPid);
    if (!parent) return new Lineage(snapshot()).parent(pid)?.pid;
    return isParentOf(parent, child) ? parent.pid : undefined;
  },
  name: (pid) =>
    imageName(pid) ?? snapshot().find((record) => record.pid === pid)?.name,
};
