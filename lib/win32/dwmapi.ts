import { defineLibrary } from "../ffi/library.ts";
import { DWORD, HRESULT, HWND } from "./types.ts";

// deno-fmt-ignore
export const dwmapi = defineLibrary("dwmapi.dll", {
  DwmGetWindowAttribute: { parameters: [HWND, DWORD, "buffer", DWORD], result: HRESULT },
});

export const DWMWA_CLOAKED = 14;
export const DWMWA_EXTENDED_FRAME_BOUNDS = 9;
