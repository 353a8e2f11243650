import { defineLibrary } from "../ffi/library.ts";
import { HANDLE, HRESULT, INT } from "./types.ts";

// deno-fmt-ignore
export const shcore = defineLibrary("shcore.dll", {
  GetDpiForMonitor: { parameters: [HANDLE, INT, "buffer", "buffer"], result: HRESULT },
});

export const MDT_EFFECTIVE_DPI = 0;
