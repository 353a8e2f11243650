import { defineHandle } from "../ffi/handle.ts";
import { defineLibrary } from "../ffi/library.ts";
import { BOOL, DWORD, HANDLE, HMODULE, LPCWSTR } from "./types.ts";

// deno-fmt-ignore
export const kernel32 = defineLibrary("kernel32.dll", {
  CloseHandle: { parameters: [HANDLE], result: BOOL, fails: "zero" },
  CreateEventW: { parameters: ["buffer", BOOL, BOOL, LPCWSTR], result: HANDLE, fails: "zero" },
  GetCurrentProcess: { parameters: [], result: HANDLE },
  GetCurrentThreadId: { parameters: [], result: DWORD },
  GetModuleHandleW: { parameters: [LPCWSTR], result: HMODULE, fails: "zero" },
  GetTickCount: { parameters: [], result: DWORD },
  SetEvent: { parameters: [HANDLE], result: BOOL, fails: "zero" },
  WaitForMultipleObjects: { parameters: [DWORD, "buffer", BOOL, DWORD], result: DWORD, fails: "minusOne" },
  WaitForSingleObject: { parameters: [HANDLE, DWORD], result: DWORD, fails: "minusOne" },
});

export const INFINITE = 0xffffffff;
export const INVALID_HANDLE_VALUE = 0xffffffffffffffffn;
export const WAIT_OBJECT_0 = 0;
export const WAIT_TIMEOUT = 258;

export const KernelHandle = defineHandle("handle", {
  invalid: [0n, INVALID_HANDLE_VALUE],
  close: (handle: bigint) => kernel32.CloseHandle(handle),
});
