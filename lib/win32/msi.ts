import { defineLibrary } from "../ffi/library.ts";
import { INT, LPCWSTR, LPDWORD, LPWSTR, UINT } from "./types.ts";

// deno-fmt-ignore
export const msi = defineLibrary("msi.dll", {
  MsiGetComponentPathW: { parameters: [LPCWSTR, LPCWSTR, LPWSTR, LPDWORD], result: INT },
  MsiGetShortcutTargetW: { parameters: [LPCWSTR, LPWSTR, LPWSTR, LPWSTR], result: UINT },
});

export const INSTALLSTATE_LOCAL = 3;
export const INSTALLSTATE_SOURCE = 4;
export const MAX_FEATURE_CHARS = 38;
