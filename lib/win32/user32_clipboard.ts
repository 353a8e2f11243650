import { defineLibrary } from "../ffi/library.ts";
import { BOOL, DWORD, HANDLE, HWND, LPCWSTR, UINT } from "./types.ts";

// deno-fmt-ignore
export const user32 = defineLibrary("user32.dll", {
  CloseClipboard: { parameters: [], result: BOOL },
  DestroyWindow: { parameters: [HWND], result: BOOL },
  EmptyClipboard: { parameters: [], result: BOOL },
  EnumClipboardFormats: { parameters: [UINT], result: UINT },
  GetClipboardData: { parameters: [UINT], result: HANDLE },
  GetClipboardOwner: { parameters: [], result: HWND },
  GetClipboardSequenceNumber: { parameters: [], result: DWORD },
  GetOpenClipboardWindow: { parameters: [], result: HWND },
  OpenClipboard: { parameters: [HWND], result: BOOL },
  RegisterClipboardFormatW: { parameters: [LPCWSTR], result: UINT, fails: "zero" },
  SetClipboardData: { parameters: [UINT, HANDLE], result: HANDLE },
});

export const CF_BITMAP = 2;
export const CF_ENHMETAFILE = 14;
export const CF_GDIOBJLAST = 0x3ff;
export const CF_HDROP = 15;
export const CF_METAFILEPICT = 3;
export const CF_OWNERDISPLAY = 0x80;
export const CF_PALETTE = 9;
export const CF_UNICODETEXT = 13;
export const HWND_MESSAGE = 0xfffffffffffffffdn;
