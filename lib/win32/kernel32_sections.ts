// Memory that two processes share, and what it takes to run code in it.
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";
import { BOOL, DWORD, HANDLE, LPCWSTR, SIZE_T, ULONG } from "./types.ts";

// An address in another process is no pointer of ours.
const ADDRESS = "usize";

// deno-fmt-ignore
export const kernel32Sections = defineLibrary("kernelbase.dll", {
  CreateFileMappingW: { parameters: [HANDLE, "buffer", DWORD, DWORD, DWORD, LPCWSTR], result: HANDLE, fails: "zero" },
  MapViewOfFile3: { parameters: [HANDLE, HANDLE, ADDRESS, "u64", SIZE_T, ULONG, ULONG, "buffer", ULONG], result: ADDRESS },
  OpenThread: { parameters: [DWORD, BOOL, DWORD], result: HANDLE },
  TryDuplicateHandle: { name: "DuplicateHandle", parameters: [HANDLE, HANDLE, HANDLE, "buffer", DWORD, BOOL, DWORD], result: BOOL },
  UnmapViewOfFile2: { parameters: [HANDLE, ADDRESS, ULONG], result: BOOL },
  VirtualQueryEx: { parameters: [HANDLE, ADDRESS, "buffer", SIZE_T], result: SIZE_T },
});

export const MEMORY_BASIC_INFORMATION = defineStruct(
  "MEMORY_BASIC_INFORMATION",
  {
    BaseAddress: ADDRESS,
    AllocationBase: ADDRESS,
    AllocationProtect: DWORD,
    RegionSize: SIZE_T,
    State: DWORD,
    Protect: DWORD,
    Type: DWORD,
  },
);

export const DUPLICATE_CLOSE_SOURCE = 1;
export const PAGE_EXECUTE = 0x10;
export const PAGE_EXECUTE_READ = 0x20;
export const PAGE_EXECUTE_WRITECOPY = 0x80;
export const PROCESS_DUP_HANDLE = 0x40;
