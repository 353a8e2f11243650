// Windows' names for Deno's native types, so that a binding reads like its C prototype.

export const BYTE = "u8";
export const WORD = "u16";
export const SHORT = "i16";
export const BOOL = "i32";
export const INT = "i32";
export const LONG = "i32";
export const UINT = "u32";
export const ULONG = "u32";
export const DWORD = "u32";
export const HRESULT = "i32";
export const NTSTATUS = "i32";
export const SIZE_T = "usize";
export const ULONG_PTR = "usize";
export const WPARAM = "u64";
export const LPARAM = "i64";
export const LRESULT = "i64";

// Handles are integers rather than pointers, so that they compare with `===`
// and can be sent to a worker.
export const HANDLE = "usize";
export const HWND = "usize";
export const HMODULE = "usize";

export const LPVOID = "pointer";
export const LPCWSTR = "buffer";
export const LPWSTR = "buffer";
export const LPDWORD = "buffer";
export const PHANDLE = "buffer";
