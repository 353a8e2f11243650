// From the kernel's <linux/pidfd.h>, which is newer than Debian 12's headers.
import { arrayOf } from "../ffi/array.ts";
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";

// deno-fmt-ignore
export const pidfdCalls = defineLibrary("libc.so.6", {
  ioctl: { parameters: ["i32", "u64", "buffer"], result: "i32" },
  syscall: { parameters: ["i64", "i32", "u32"], result: "i32" },
});

export const pidfd_info = defineStruct("pidfd_info", {
  mask: "u64",
  cgroupid: "u64",
  ids: arrayOf("u32", 11),
  exit_code: "i32",
});

/** `_IOWR(0xFF, 11, struct pidfd_info)`, for the 64 bytes above. */
export const PIDFD_GET_INFO = 0xc040ff0bn;
export const PIDFD_INFO_EXIT = 0x8n;
/** The same on x64 and ARM64. glibc has a function for it only from 2.36. */
export const SYS_pidfd_open = 434n;
