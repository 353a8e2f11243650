// The user's settings.
import { defineLibrary } from "../ffi/library.ts";
import { BOOL, UINT } from "./types.ts";

// deno-fmt-ignore
export const user32Settings = defineLibrary("user32.dll", {
  SystemParametersInfoW: { parameters: [UINT, UINT, "buffer", UINT], result: BOOL },
});

export const SPI_GETSCREENSAVEACTIVE = 0x10;
