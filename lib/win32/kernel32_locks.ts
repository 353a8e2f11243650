import { defineLibrary } from "../ffi/library.ts";
import {
  BOOL,
  DWORD,
  HANDLE,
  HMODULE,
  LPCWSTR,
  LPDWORD,
  LPVOID,
} from "./types.ts";

// deno-fmt-ignore
export const kernel32 = defineLibrary("kernel32.dll", {
  CreateMutexExW: { parameters: ["buffer", LPCWSTR, DWORD, DWORD], result: HANDLE },
  GetConsoleProcessList: { parameters: [LPDWORD, DWORD], result: DWORD },
  GetCurrentThread: { parameters: [], result: HANDLE },
  GetLastError: { parameters: [], result: DWORD },
  GetProcAddress: { parameters: [HMODULE, "buffer"], result: LPVOID },
  LocalFree: { parameters: [LPVOID], result: LPVOID },
  OpenMutexW: { parameters: [DWORD, BOOL, LPCWSTR], result: HANDLE },
  ProcessIdToSessionId: { parameters: [DWORD, LPDWORD], result: BOOL, fails: "zero" },
  ReleaseMutex: { parameters: [HANDLE], result: BOOL, fails: "zero" },
});

export const CREATE_MUTEX_INITIAL_OWNER = 0x1;
export const MAX_PATH = 260;
export const MUTANT_QUERY_STATE = 0x1;
export const MUTEX_ALL_ACCESS = 0x1f0001;
export const WAIT_ABANDONED_0 = 0x80;
