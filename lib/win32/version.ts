import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";
import { BOOL, DWORD, LPCWSTR, LPDWORD } from "./types.ts";

// deno-fmt-ignore
export const version = defineLibrary("version.dll", {
  GetFileVersionInfoExW: { parameters: [DWORD, LPCWSTR, DWORD, DWORD, "buffer"], result: BOOL, fails: "zero" },
  GetFileVersionInfoSizeExW: { parameters: [DWORD, LPCWSTR, LPDWORD], result: DWORD },
  VerQueryValueW: { parameters: ["buffer", LPCWSTR, "buffer", "buffer"], result: BOOL },
});

export const VS_FIXEDFILEINFO = defineStruct("VS_FIXEDFILEINFO", {
  dwSignature: DWORD,
  dwStrucVersion: DWORD,
  dwFileVersionMS: DWORD,
  dwFileVersionLS: DWORD,
  dwProductVersionMS: DWORD,
  dwProductVersionLS: DWORD,
  dwFileFlagsMask: DWORD,
  dwFileFlags: DWORD,
  dwFileOS: DWORD,
  dwFileType: DWORD,
  dwFileSubtype: DWORD,
  dwFileDateMS: DWORD,
  dwFileDateLS: DWORD,
});

export const FILE_VER_GET_NEUTRAL = 0x2;
