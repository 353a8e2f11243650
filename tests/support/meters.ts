// Readings of this process that owe nothing to winrig's own bookkeeping.
import { defineLibrary } from "../../lib/ffi/mod.ts";
import { kernel32 } from "../../lib/win32/kernel32.ts";
import {
  ntdll,
  SYSTEM_PROCESS_INFORMATION,
  SystemProcessInformation,
} from "../../lib/win32/ntdll.ts";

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

/** From the system's list of processes, since Wine's `GetProcessHandleCount` gives 0. */
export function handleCount() {
  const table = new Uint8Array(1 << 21);
  ntdll.NtQuerySystemInformation(
    SystemProcessInformation,
    table,
    table.length,
    null,
  );
  for (let offset = 0;;) {
    const entry = SYSTEM_PROCESS_INFORMATION.at(table.subarray(offset));
    if (entry.UniqueProcessId === BigInt(Deno.pid)) return entry.HandleCount;
    offset += entry.NextEntryOffset || Infinity;
  }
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
