import { defineHandle } from "../ffi/handle.ts";
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";
import {
  BOOL,
  DWORD,
  HANDLE,
  INT,
  LPCWSTR,
  LPDWORD,
  LPVOID,
  LPWSTR,
} from "./types.ts";

// deno-fmt-ignore
export const advapi32 = defineLibrary("advapi32.dll", {
  CloseServiceHandle: { parameters: [HANDLE], result: BOOL, fails: "zero" },
  GetServiceKeyNameW: { parameters: [HANDLE, LPCWSTR, LPWSTR, LPDWORD], result: BOOL, fails: "zero" },
  OpenSCManagerW: { parameters: [LPCWSTR, LPCWSTR, DWORD], result: HANDLE, fails: "zero" },
  OpenServiceW: { parameters: [HANDLE, LPCWSTR, DWORD], result: HANDLE, fails: "zero" },
  QueryServiceConfigW: { parameters: [HANDLE, "buffer", DWORD, LPDWORD], result: BOOL, fails: "zero" },
  QueryServiceStatusEx: { parameters: [HANDLE, INT, "buffer", DWORD, LPDWORD], result: BOOL, fails: "zero" },
});

export const QUERY_SERVICE_CONFIGW = defineStruct("QUERY_SERVICE_CONFIGW", {
  dwServiceType: DWORD,
  dwStartType: DWORD,
  dwErrorControl: DWORD,
  lpBinaryPathName: LPVOID,
  lpLoadOrderGroup: LPVOID,
  dwTagId: DWORD,
  lpDependencies: LPVOID,
  lpServiceStartName: LPVOID,
  lpDisplayName: LPVOID,
});

export const SERVICE_STATUS_PROCESS = defineStruct("SERVICE_STATUS_PROCESS", {
  dwServiceType: DWORD,
  dwCurrentState: DWORD,
  dwControlsAccepted: DWORD,
  dwWin32ExitCode: DWORD,
  dwServiceSpecificExitCode: DWORD,
  dwCheckPoint: DWORD,
  dwWaitHint: DWORD,
  dwProcessId: DWORD,
  dwServiceFlags: DWORD,
});

export const ERROR_SERVICE_DOES_NOT_EXIST = 1060;
export const ERROR_SERVICE_SPECIFIC_ERROR = 1066;
export const SC_MANAGER_CONNECT = 0x1;
export const SC_STATUS_PROCESS_INFO = 0;
export const SERVICE_AUTO_START = 2;
export const SERVICE_BOOT_START = 0;
export const SERVICE_CONTINUE_PENDING = 5;
export const SERVICE_DEMAND_START = 3;
export const SERVICE_DISABLED = 4;
export const SERVICE_PAUSE_PENDING = 6;
export const SERVICE_PAUSED = 7;
export const SERVICE_QUERY_CONFIG = 0x1;
export const SERVICE_QUERY_STATUS = 0x4;
export const SERVICE_RUNNING = 4;
export const SERVICE_START_PENDING = 2;
export const SERVICE_STOP_PENDING = 3;
export const SERVICE_STOPPED = 1;
export const SERVICE_SYSTEM_START = 1;

export const ServiceHandle = defineHandle("service handle", {
  invalid: [0n],
  close: (handle: bigint) => advapi32.CloseServiceHandle(handle),
});
