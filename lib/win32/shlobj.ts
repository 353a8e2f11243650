import { defineStruct } from "../ffi/struct.ts";
import { BOOL, DWORD } from "./types.ts";
import { POINT } from "./user32.ts";

export const DROPFILES = defineStruct("DROPFILES", {
  pFiles: DWORD,
  pt: POINT,
  fNC: BOOL,
  fWide: BOOL,
});
