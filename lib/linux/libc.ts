import { arrayOf } from "../ffi/array.ts";
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";

// `fcntl` and `open` are variadic. Linux passes integer arguments to such
// functions as to any other, on x64 and ARM64 alike.
// deno-fmt-ignore
export const libc = defineLibrary("libc.so.6", {
  access: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  closedir: { parameters: ["pointer"], result: "i32" },
  errnoLocation: { name: "__errno_location", parameters: [], result: "pointer" },
  fchmod: { parameters: ["i32", "u32"], result: "i32" },
  fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" },
  fcntlLock: { name: "fcntl", parameters: ["i32", "i32", "buffer"], result: "i32" },
  free: { parameters: ["pointer"], result: "void" },
  ftruncate: { parameters: ["i32", "i64"], result: "i32" },
  getenv: { parameters: ["buffer"], result: "pointer" },
  geteuid: { parameters: [], result: "u32" },
  getgrnam_r: { parameters: ["buffer", "buffer", "buffer", "usize", "buffer"], result: "i32" },
  getpgrp: { parameters: [], result: "i32" },
  getsid: { parameters: ["i32"], result: "i32" },
  group_member: { parameters: ["u32"], result: "i32" },
  kill: { parameters: ["i32", "i32"], result: "i32" },
  open: { parameters: ["buffer", "i32"], result: "i32" },
  openWithMode: { name: "open", parameters: ["buffer", "i32", "u32"], result: "i32" },
  opendir: { parameters: ["buffer"], result: "pointer" },
  pipe2: { parameters: ["buffer", "i32"], result: "i32" },
  posix_spawn: { parameters: ["buffer", "buffer", "buffer", "buffer", "buffer", "buffer"], result: "i32" },
  posix_spawn_file_actions_addchdir_np: { parameters: ["buffer", "buffer"], result: "i32" },
  posix_spawn_file_actions_addclosefrom_np: { parameters: ["buffer", "i32"], result: "i32" },
  posix_spawn_file_actions_adddup2: { parameters: ["buffer", "i32", "i32"], result: "i32" },
  posix_spawn_file_actions_destroy: { parameters: ["buffer"], result: "i32" },
  posix_spawn_file_actions_init: { parameters: ["buffer"], result: "i32" },
  posix_spawnattr_destroy: { parameters: ["buffer"], result: "i32" },
  posix_spawnattr_init: { parameters: ["buffer"], result: "i32" },
  posix_spawnattr_setflags: { parameters: ["buffer", "i16"], result: "i32" },
  posix_spawnattr_setpgroup: { parameters: ["buffer", "i32"], result: "i32" },
  posix_spawnattr_setsigdefault: { parameters: ["buffer", "buffer"], result: "i32" },
  posix_spawnattr_setsigmask: { parameters: ["buffer", "buffer"], result: "i32" },
  pthread_sigmask: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  readdir64: { parameters: ["pointer"], result: "pointer" },
  readlink: { parameters: ["buffer", "buffer", "usize"], result: "isize" },
  renameat2: { parameters: ["i32", "buffer", "i32", "buffer", "u32"], result: "i32" },
  sigaddset: { parameters: ["buffer", "i32"], result: "i32" },
  sigfillset: { parameters: ["buffer"], result: "i32" },
  statx: { parameters: ["i32", "buffer", "i32", "u32", "buffer"], result: "i32" },
  strerror: { parameters: ["i32"], result: "pointer" },
  tcgetpgrp: { parameters: ["i32"], result: "i32" },
  tcsetpgrp: { parameters: ["i32", "i32"], result: "i32" },
  unlink: { parameters: ["buffer"], result: "i32" },
  waitid: { parameters: ["i32", "u32", "buffer", "i32"], result: "i32" },
  waitpid: { parameters: ["i32", "buffer", "i32"], result: "i32" },
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
});

/** The start of `struct dirent64`; `d_name` runs on to its NUL. */
export const dirent64 = defineStruct("dirent64", {
  d_ino: "u64",
  d_off: "i64",
  d_reclen: "u16",
  d_type: "u8",
  d_name: "u8",
});

/** `siginfo_t` as `waitid` fills it. */
export const siginfo_t = defineStruct("siginfo_t", {
  si_signo: "i32",
  si_errno: "i32",
  si_code: "i32",
  _align: "i32",
  si_pid: "i32",
  si_uid: "u32",
  si_status: "i32",
  _rest: arrayOf("i32", 25),
});

/** The sizes of the types that only libc looks into. */
export const opaqueSizes = {
  posix_spawn_file_actions_t: 80,
  posix_spawnattr_t: 336,
  sigset_t: 128,
} as const;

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
export const CLD_EXITED = 1;
export const EACCES = 13;
export const EAGAIN = 11;
export const EEXIST = 17;
export const EISDIR = 21;
export const ELOOP = 40;
export const ENOENT = 2;
export const ENXIO = 6;
export const EPIPE = 32;
export const F_OFD_GETLK = 36;
export const F_OFD_SETLK = 37;
export const F_OK = 0;
export const F_RDLCK = 0;
export const F_SETFL = 4;
export const F_SETPIPE_SZ = 1031;
export const F_UNLCK = 2;
export const F_WRLCK = 1;
export const O_CLOEXEC = 0o2000000;
export const O_CREAT = 0o100;
export const O_EXCL = 0o200;
export const O_NOFOLLOW = Deno.build.arch === "aarch64" ? 0o100000 : 0o400000;
export const O_NONBLOCK = 0o4000;
export const O_RDONLY = 0;
export const O_RDWR = 2;
export const POSIX_SPAWN_SETPGROUP = 0x2;
export const POSIX_SPAWN_SETSIGDEF = 0x4;
export const POSIX_SPAWN_SETSIGMASK = 0x8;
export const P_PID = 1;
export const RENAME_NOREPLACE = 1;
export const SIGKILL = 9;
export const SIGTSTP = 20;
export const SIGTTOU = 22;
export const SIG_BLOCK = 0;
export const SIG_SETMASK = 2;
export const STATX_BASIC_STATS = 0x7ff;
export const S_IFMT = 0o170000;
export const S_IFREG = 0o100000;
export const WEXITED = 4;
export const WNOHANG = 1;
export const WNOWAIT = 0x1000000;
export const X_OK = 1;
