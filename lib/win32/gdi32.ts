import { defineHandle } from "../ffi/handle.ts";
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";
import { BOOL, DWORD, HANDLE, INT, LONG, UINT, WORD } from "./types.ts";

// deno-fmt-ignore
export const gdi32 = defineLibrary("gdi32.dll", {
  BitBlt: { parameters: [HANDLE, INT, INT, INT, INT, HANDLE, INT, INT, DWORD], result: BOOL, fails: "zero" },
  CreateCompatibleDC: { parameters: [HANDLE], result: HANDLE, fails: "zero" },
  CreateDIBSection: { parameters: [HANDLE, "buffer", UINT, "buffer", HANDLE, DWORD], result: HANDLE, fails: "zero" },
  DeleteDC: { parameters: [HANDLE], result: BOOL, fails: "zero" },
  DeleteObject: { parameters: [HANDLE], result: BOOL, fails: "zero" },
  GdiFlush: { parameters: [], result: BOOL },
  SelectObject: { parameters: [HANDLE, HANDLE], result: HANDLE, fails: "zero" },
});

export const BITMAPINFOHEADER = defineStruct("BITMAPINFOHEADER", {
  biSize: DWORD,
  biWidth: LONG,
  biHeight: LONG,
  biPlanes: WORD,
  biBitCount: WORD,
  biCompression: DWORD,
  biSizeImage: DWORD,
  biXPelsPerMeter: LONG,
  biYPelsPerMeter: LONG,
  biClrUsed: DWORD,
  biClrImportant: DWORD,
});

export const BI_RGB = 0;
export const CAPTUREBLT = 0x40000000;
export const DIB_RGB_COLORS = 0;
export const SRCCOPY = 0xcc0020;

export const MemoryContext = defineHandle("device context", {
  invalid: [0n],
  close: (context: bigint) => gdi32.DeleteDC(context),
});

export const GdiObject = defineHandle("GDI object", {
  invalid: [0n],
  close: (object: bigint) => gdi32.DeleteObject(object),
});
