import { defineLibrary } from "../ffi/library.ts";

export const libc = defineLibrary("libc.so.6", {
  free: { parameters: ["pointer"], result: "void" },
  getenv: { parameters: ["buffer"], result: "pointer" },
});
