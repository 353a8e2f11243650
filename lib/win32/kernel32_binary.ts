// What kind of program a file is.

import { defineLibrary } from "../ffi/library.ts";
import { BOOL, LPCWSTR, LPDWORD } from "./types.ts";

export const kernel32Binary = defineLibrary("kernel32.dll", {
  GetBinaryTypeW: { parameters: [LPCWSTR, LPDWORD], result: BOOL },
});

export const SCS_32BIT_BINARY = 0;
