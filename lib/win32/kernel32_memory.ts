// Reading and writing another process.
import { defineLibrary } from "../ffi/library.ts";
import {
  BOOL,
  DWORD,
  HANDLE,
  HMODULE,
  LPDWORD,
  LPWSTR,
  SIZE_T,
} from "./types.ts";

// An address in another process is no pointer of ours.
const ADDRESS = "usize";

// deno-fmt-ignore
export const kernel32Memory = defineLibrary("kernel32.dll", {
  CreateRemoteThread: { parameters: [HANDLE, "buffer", SIZE_T, ADDRESS, ADDRESS, DWORD, LPDWORD], result: HANDLE },
  IsWow64Process2: { parameters: [HANDLE, "buffer", "buffer"], result: BOOL },
  K32EnumProcessModulesEx: { parameters: [HANDLE, "buffer", DWORD, LPDWORD, DWORD], result: BOOL },
  K32GetModuleBaseNameW: { parameters: [HANDLE, HMODULE, LPWSTR, DWORD], result: DWORD },
  ReadProcessMemory: { parameters: [HANDLE, ADDRESS, "buffer", SIZE_T, "buffer"], result: BOOL },
  VirtualAllocEx: { parameters: [HANDLE, ADDRESS, SIZE_T, DWORD, DWORD], result: ADDRESS },
  VirtualFreeEx: { parameters: [HANDLE, ADDRESS, SIZE_T, DWORD], result: BOOL },
  WriteProcessMemory: { parameters: [HANDLE, ADDRESS, "buffer", SIZE_T, "buffer"], result: BOOL },
});

export const IMAGE_FILE_MACHINE_UNKNOWN = 0;
export const LIST_MODULES_32BIT = 1;
export const LIST_MODULES_64BIT = 2;
export const MEM_COMMIT = 0x1000;
export const MEM_RELEASE = 0x8000;
export const MEM_RESERVE = 0x2000;
export const PAGE_EXECUTE_READWRITE = 0x40;
export const PAGE_READWRITE = 4;
export const PROCESS_CREATE_THREAD = 2;
export const PROCESS_QUERY_INFORMATION = 0x400;
export const PROCESS_VM_OPERATION = 8;
export const PROCESS_VM_READ = 0x10;
export const PROCESS_VM_WRITE = 0x20;
