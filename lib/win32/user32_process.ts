import { defineLibrary } from "../ffi/library.ts";
import { HWND } from "./types.ts";

export const user32 = defineLibrary("user32.dll", {
  GetDesktopWindow: { parameters: [], result: HWND },
});
