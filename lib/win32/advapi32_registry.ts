import { defineHandle } from "../ffi/handle.ts";
import { defineLibrary } from "../ffi/library.ts";
import {
  DWORD,
  HANDLE,
  LONG,
  LPCWSTR,
  LPDWORD,
  LPWSTR,
  PHANDLE,
} from "./types.ts";

// deno-fmt-ignore
export const advapi32 = defineLibrary("advapi32.dll", {
  RegCloseKey: { parameters: [HANDLE], result: LONG, fails: "errorCode" },
  RegCreateKeyExW: { parameters: [HANDLE, LPCWSTR, DWORD, LPWSTR, DWORD, DWORD, "buffer", PHANDLE, LPDWORD], result: LONG },
  RegDeleteValueW: { parameters: [HANDLE, LPCWSTR], result: LONG },
  RegEnumKeyExW: { parameters: [HANDLE, DWORD, LPWSTR, LPDWORD, LPDWORD, LPWSTR, LPDWORD, "buffer"], result: LONG },
  RegEnumValueW: { parameters: [HANDLE, DWORD, LPWSTR, LPDWORD, LPDWORD, LPDWORD, "buffer", LPDWORD], result: LONG },
  RegGetKeySecurity: { parameters: [HANDLE, DWORD, "buffer", LPDWORD], result: LONG, fails: "errorCode" },
  RegOpenKeyExW: { parameters: [HANDLE, LPCWSTR, DWORD, DWORD, PHANDLE], result: LONG },
  RegQueryValueExW: { parameters: [HANDLE, LPCWSTR, LPDWORD, LPDWORD, "buffer", LPDWORD], result: LONG },
  RegSetKeySecurity: { parameters: [HANDLE, DWORD, "buffer"], result: LONG, fails: "errorCode" },
  RegSetValueExW: { parameters: [HANDLE, LPCWSTR, DWORD, DWORD, "buffer", DWORD], result: LONG, fails: "errorCode" },
});

export const DELETE = 0x10000;
export const ERROR_CHILD_MUST_BE_VOLATILE = 1021;
export const ERROR_KEY_DELETED = 1018;
export const HKEY_CLASSES_ROOT = 0xffffffff80000000n;
export const HKEY_CURRENT_CONFIG = 0xffffffff80000005n;
export const HKEY_CURRENT_USER = 0xffffffff80000001n;
export const HKEY_LOCAL_MACHINE = 0xffffffff80000002n;
export const HKEY_USERS = 0xffffffff80000003n;
export const KEY_CREATE_LINK = 0x20;
export const KEY_QUERY_VALUE = 0x1;
export const KEY_READ = 0x20019;
export const KEY_SET_VALUE = 0x2;
export const KEY_WOW64_32KEY = 0x200;
export const KEY_WOW64_64KEY = 0x100;
export const REG_BINARY = 3;
export const REG_DWORD = 4;
export const REG_DWORD_BIG_ENDIAN = 5;
export const REG_EXPAND_SZ = 2;
export const REG_LINK = 6;
export const REG_MULTI_SZ = 7;
export const REG_NONE = 0;
export const REG_OPTION_CREATE_LINK = 0x2;
export const REG_OPTION_OPEN_LINK = 0x8;
export const REG_OPTION_VOLATILE = 0x1;
export const REG_QWORD = 11;
export const REG_SZ = 1;
export const WRITE_DAC = 0x40000;

export const KeyHandle = defineHandle("registry key", {
  invalid: [0n],
  close: (key: bigint) => advapi32.RegCloseKey(key),
});
