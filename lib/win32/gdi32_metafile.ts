import { defineLibrary } from "../ffi/library.ts";
import { BOOL, HANDLE, UINT } from "./types.ts";

// deno-fmt-ignore
export const gdi32 = defineLibrary("gdi32.dll", {
  DeleteEnhMetaFile: { parameters: [HANDLE], result: BOOL },
  GetEnhMetaFileBits: { parameters: [HANDLE, UINT, "buffer"], result: UINT },
  SetEnhMetaFileBits: { parameters: [UINT, "buffer"], result: HANDLE },
});
