// Readings of a process that owe nothing to winrig's own bookkeeping.
import { defineLibrary } from "../../lib/ffi/mod.ts";
import { kernel32 } from "../../lib/win32/kernel32.ts";
import { ntdll } from "../../lib/win32/ntdll.ts";

const counter = defineLibrary("kernel32.dll", {
  QueryPerformanceCounter: { parameters: ["buffer"], result: "i32" },
  QueryPerformanceFrequency: { parameters: ["buffer"], result: "i32" },
});

/** A clock that all processes share. */
export function microseconds() {
  const [now, frequency] = [new BigInt64Array(1), new BigInt64Array(1)];
  counter.QueryPerformanceCounter(now);
  counter.QueryPerformanceFrequency(frequency);
  return Number(now[0]) * 1e6 / Number(frequency[0]);
}

/** Microseconds that all threads have spent on a core. */
export function processorTime() {
  const times = Array.from({ length: 4 }, () => new BigUint64Array(1));
  kernel32.GetProcessTimes(kernel32.GetCurrentProcess(), ...times);
  return Number(times[2][0] + times[3][0]) / 10;
}

const SYSTEM_HANDLE_INFORMATION = 16;
/** In `ULONG`s: the count with its padding, and one `SYSTEM_HANDLE_ENTRY`, which starts with a pid. */
const [HEADER, ENTRY] = [2, 6];

// One buffer, which is then part of every reading of the working set.
let list;

/**
 * From the system's list of all handles. Wine's `GetProcessHandleCount` gives 0,
 * and its list of processes gives the capacity of the handle table.
 */
export function handleCount(pid = Deno.pid) {
  list ??= new Uint32Array(1 << 22);
  ntdll.NtQuerySystemInformation(
    SYSTEM_HANDLE_INFORMATION,
    list,
    list.byteLength,
    null,
  );
  return Array.from({ length: list[0] }, (_, n) => list[HEADER + n * ENTRY])
    .filter((owner) => (owner & 0xffff) === (pid & 0xffff)).length;
}

const memory = defineLibrary("kernel32.dll", {
  OpenProcess: { parameters: ["u32", "i32", "u32"], result: "u64" },
  CloseHandle: { parameters: ["u64"], result: "i32" },
  K32GetProcessMemoryInfo: {
    parameters: ["u64", "buffer", "u32"],
    result: "i32",
  },
  VirtualQueryEx: {
    parameters: ["u64", "u64", "buffer", "u64"],
    result: "u64",
  },
});
const PROCESS_QUERY_INFORMATION = 0x400;
const MEM_FREE = 0x10000n;

/** Another process's working set, and how many blocks of address space it has. */
export function memoryOf(pid: number) {
  using stack = new DisposableStack();
  const process = stack.adopt(
    memory.OpenProcess(PROCESS_QUERY_INFORMATION, 0, pid),
    (handle) => void memory.CloseHandle(handle),
  );
  const counters = new BigUint64Array(9);
  if (!memory.K32GetProcessMemoryInfo(process, counters, counters.byteLength)) {
    throw new Error(`Cannot read the memory of process ${pid}`);
  }
  const region = new BigUint64Array(6);
  let allocations = 0;
  for (
    let address = 0n;
    memory.VirtualQueryEx(process, address, region, 48n);
  ) {
    const [base, allocationBase, , size, state] = region;
    if (!(state & MEM_FREE) && base === allocationBase) allocations++;
    address = base + size;
  }
  return { workingSet: Number(counters[2]), allocations };
}

let collect;

export function collectGarbage() {
  if (!collect) {
    process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
    collect = process.getBuiltinModule("node:vm").runInNewContext("gc");
  }
  collect();
}

export function heapInUse() {
  collectGarbage();
  return Deno.memoryUsage().heapUsed;
}
