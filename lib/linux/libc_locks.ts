import { arrayOf } from "../ffi/array.ts";
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";

// deno-fmt-ignore
export const libc = defineLibrary("libc.so.6", {
  fchmod: { parameters: ["i32", "u32"], result: "i32" },
  fcntlLock: { name: "fcntl", parameters: ["i32", "i32", "buffer"], result: "i32" },
  ftruncate: { parameters: ["i32", "i64"], result: "i32" },
  getenv: { parameters: ["buffer"], result: "pointer" },
  geteuid: { parameters: [], result: "u32" },
  getsid: { parameters: ["i32"], result: "i32" },
  getgrnam_r: { parameters: ["buffer", "buffer", "buffer", "usize", "buffer"], result: "i32" },
  group_member: { parameters: ["u32"], result: "i32" },
  openWithMode: { name: "open", parameters: ["buffer", "i32", "u32"], result: "i32" },
  renameat2: { parameters: ["i32", "buffer", "i32", "buffer", "u32"], result: "i32" },
  statx: { parameters: ["i32", "buffer", "i32", "u32", "buffer"], result: "i32" },
  unlink: { parameters: ["buffer"], result: "i32" },
});

export const flock = defineStruct("flock", {
  l_type: "i16",
  l_whence: "i16",
  l_start: "i64",
  l_len: "i64",
  l_pid: "i32",
});

export const group = defineStruct("group", {
  gr_name: "pointer",
  gr_passwd: "pointer",
  gr_gid: "u32",
  gr_mem: "pointer",
});

/** Unlike `struct stat`, this has one layout on every processor. */
export const statx = defineStruct("statx", {
  stx_mask: "u32",
  stx_blksize: "u32",
  stx_attributes: "u64",
  stx_nlink: "u32",
  stx_uid: "u32",
  stx_gid: "u32",
  stx_mode: "u16",
  stx_ino: "u64",
  stx_size: "u64",
  unread: arrayOf("u64", 26),
});

export const AT_EMPTY_PATH = 0x1000;
export const AT_FDCWD = -100;
export const EACCES = 13;
export const EAGAIN = 11;
export const EEXIST = 17;
export const EISDIR = 21;
export const ELOOP = 40;
export const ENOENT = 2;
export const ENXIO = 6;
export const F_OFD_GETLK = 36;
export const F_OFD_SETLK = 37;
export const F_RDLCK = 0;
export const F_UNLCK = 2;
export const F_WRLCK = 1;
export const O_CREAT = 0o100;
export const O_EXCL = 0o200;
export const O_NOFOLLOW = Deno.build.arch === "aarch64" ? 0o100000 : 0o400000;
export const O_RDWR = 2;
export const RENAME_NOREPLACE = 1;
export const S_IFMT = 0o170000;
export const S_IFREG = 0o100000;
export const STATX_BASIC_STATS = 0x7ff;
