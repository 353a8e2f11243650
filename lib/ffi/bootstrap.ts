// The declarations that lib/ffi itself needs, and so cannot get from lib/win32.

export const kernel32 = {
  GetLastError: { parameters: [], result: "u32" },
  GetSystemDirectoryW: { parameters: ["buffer", "u32"], result: "u32" },
  GetModuleHandleExW: {
    parameters: ["u32", "pointer", "buffer"],
    result: "i32",
  },
  FormatMessageW: {
    parameters: ["u32", "usize", "u32", "u32", "buffer", "u32", "pointer"],
    result: "u32",
  },
} as const;

export const GET_MODULE_HANDLE_EX_FLAG_PIN = 0x1;
export const GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS = 0x4;
export const FORMAT_MESSAGE_IGNORE_INSERTS = 0x200;
export const FORMAT_MESSAGE_FROM_SYSTEM = 0x1000;

export const dlopen = {
  parameters: ["buffer", "i32"],
  result: "pointer",
} as const;

export const RTLD_LAZY = 0x1;
export const RTLD_NODELETE = 0x1000;
