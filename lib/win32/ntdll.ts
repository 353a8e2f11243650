import { arrayOf } from "../ffi/array.ts";
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";
import {
  BYTE,
  HANDLE,
  INT,
  LONG,
  LPVOID,
  NTSTATUS,
  ULONG,
  ULONG_PTR,
  WORD,
} from "./types.ts";

// deno-fmt-ignore
export const ntdll = defineLibrary("ntdll.dll", {
  NtDeleteKey: { parameters: [HANDLE], result: NTSTATUS, fails: "ntstatus" },
  NtQueryInformationProcess: { parameters: [HANDLE, INT, "buffer", ULONG, "buffer"], result: NTSTATUS, fails: "ntstatus" },
  NtQueryKey: { parameters: [HANDLE, INT, "buffer", ULONG, "buffer"], result: NTSTATUS, fails: "ntstatus" },
  NtQueryMutant: { parameters: [HANDLE, INT, "buffer", ULONG, "buffer"], result: NTSTATUS, fails: "ntstatus" },
  NtQuerySystemInformation: { parameters: [INT, "buffer", ULONG, "buffer"], result: NTSTATUS, fails: "ntstatus" },
});

export const PROCESS_BASIC_INFORMATION = defineStruct(
  "PROCESS_BASIC_INFORMATION",
  {
    ExitStatus: NTSTATUS,
    PebBaseAddress: LPVOID,
    AffinityMask: ULONG_PTR,
    BasePriority: LONG,
    UniqueProcessId: ULONG_PTR,
    InheritedFromUniqueProcessId: ULONG_PTR,
  },
);

export const UNICODE_STRING = defineStruct("UNICODE_STRING", {
  Length: WORD,
  MaximumLength: WORD,
  Buffer: LPVOID,
});

export const SYSTEM_PROCESS_INFORMATION = defineStruct(
  "SYSTEM_PROCESS_INFORMATION",
  {
    NextEntryOffset: ULONG,
    NumberOfThreads: ULONG,
    Reserved: arrayOf("i64", 3),
    CreateTime: "i64",
    UserTime: "i64",
    KernelTime: "i64",
    ImageName: UNICODE_STRING,
    BasePriority: LONG,
    UniqueProcessId: HANDLE,
    InheritedFromUniqueProcessId: HANDLE,
    HandleCount: ULONG,
    SessionId: ULONG,
    PageDirectoryBase: ULONG,
    VirtualMemoryCounters: arrayOf("usize", 11),
    PrivatePageCount: "usize",
    IoCounters: arrayOf("u64", 6),
  },
);

export const MUTANT_BASIC_INFORMATION = defineStruct(
  "MUTANT_BASIC_INFORMATION",
  { CurrentCount: LONG, OwnedByCaller: BYTE, AbandonedState: BYTE },
);

export const KEY_BASIC_INFORMATION = defineStruct("KEY_BASIC_INFORMATION", {
  LastWriteTime: "i64",
  TitleIndex: ULONG,
  NameLength: ULONG,
  Name: arrayOf(WORD, 1),
});

export const KeyBasicInformation = 0;
export const MutantBasicInformation = 0;
export const ProcessBasicInformation = 0;
export const SystemProcessInformation = 5;
