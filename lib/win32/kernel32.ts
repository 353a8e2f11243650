import { arrayOf } from "../ffi/array.ts";
import { defineHandle } from "../ffi/handle.ts";
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";
import {
  BOOL,
  BYTE,
  DWORD,
  HANDLE,
  HMODULE,
  INT,
  LPCWSTR,
  LPDWORD,
  LPVOID,
  LPWSTR,
  PHANDLE,
  SIZE_T,
  UINT,
  ULONG_PTR,
  WORD,
} from "./types.ts";

// deno-fmt-ignore
export const kernel32 = defineLibrary("kernel32.dll", {
  AssignProcessToJobObject: { parameters: [HANDLE, HANDLE], result: BOOL, fails: "zero" },
  CloseHandle: { parameters: [HANDLE], result: BOOL, fails: "zero" },
  CreateEventW: { parameters: ["buffer", BOOL, BOOL, LPCWSTR], result: HANDLE, fails: "zero" },
  CreateFileW: { parameters: [LPCWSTR, DWORD, DWORD, "buffer", DWORD, DWORD, HANDLE], result: HANDLE, fails: "minusOne" },
  CreateJobObjectW: { parameters: ["buffer", LPCWSTR], result: HANDLE, fails: "zero" },
  CreateMutexExW: { parameters: ["buffer", LPCWSTR, DWORD, DWORD], result: HANDLE },
  CreatePipe: { parameters: [PHANDLE, PHANDLE, "buffer", DWORD], result: BOOL, fails: "zero" },
  CreateProcessW: { parameters: [LPCWSTR, LPWSTR, "buffer", "buffer", BOOL, DWORD, "buffer", LPCWSTR, "buffer", "buffer"], result: BOOL, fails: "zero" },
  DeleteProcThreadAttributeList: { parameters: ["buffer"], result: "void" },
  DuplicateHandle: { parameters: [HANDLE, HANDLE, HANDLE, PHANDLE, DWORD, BOOL, DWORD], result: BOOL, fails: "zero" },
  ExpandEnvironmentStringsW: { parameters: [LPCWSTR, LPWSTR, DWORD], result: DWORD, fails: "zero" },
  FreeEnvironmentStringsW: { parameters: [LPVOID], result: BOOL, fails: "zero" },
  GetACP: { parameters: [], result: UINT },
  GetConsoleProcessList: { parameters: [LPDWORD, DWORD], result: DWORD },
  GetCPInfo: { parameters: [UINT, "buffer"], result: BOOL },
  GetCurrentProcess: { parameters: [], result: HANDLE },
  GetCurrentThread: { parameters: [], result: HANDLE },
  GetCurrentThreadId: { parameters: [], result: DWORD },
  GetEnvironmentStringsW: { parameters: [], result: LPVOID, fails: "zero" },
  GetErrorMode: { parameters: [], result: UINT },
  GetExitCodeProcess: { parameters: [HANDLE, LPDWORD], result: BOOL, fails: "zero" },
  GetFileAttributesW: { parameters: [LPCWSTR], result: DWORD },
  GetFullPathNameW: { parameters: [LPCWSTR, DWORD, LPWSTR, "buffer"], result: DWORD, fails: "zero" },
  GetLastError: { parameters: [], result: DWORD },
  GetModuleHandleW: { parameters: [LPCWSTR], result: HMODULE, fails: "zero" },
  GetOEMCP: { parameters: [], result: UINT },
  GetProcAddress: { parameters: [HMODULE, "buffer"], result: LPVOID },
  GetProcessTimes: { parameters: [HANDLE, "buffer", "buffer", "buffer", "buffer"], result: BOOL, fails: "zero" },
  GetStdHandle: { parameters: [DWORD], result: HANDLE },
  GetTickCount: { parameters: [], result: DWORD },
  GlobalAlloc: { parameters: [UINT, SIZE_T], result: HANDLE },
  GlobalFree: { parameters: [HANDLE], result: HANDLE },
  GlobalLock: { parameters: [HANDLE], result: LPVOID },
  GlobalSize: { parameters: [HANDLE], result: SIZE_T },
  GlobalUnlock: { parameters: [HANDLE], result: BOOL },
  InitializeProcThreadAttributeList: { parameters: ["buffer", DWORD, DWORD, "buffer"], result: BOOL },
  LocalFree: { parameters: [LPVOID], result: LPVOID },
  MultiByteToWideChar: { parameters: [UINT, DWORD, "buffer", INT, LPWSTR, INT], result: INT, fails: "zero" },
  OpenMutexW: { parameters: [DWORD, BOOL, LPCWSTR], result: HANDLE },
  OpenProcess: { parameters: [DWORD, BOOL, DWORD], result: HANDLE },
  PeekNamedPipe: { parameters: [HANDLE, "buffer", DWORD, LPDWORD, LPDWORD, LPDWORD], result: BOOL },
  ProcessIdToSessionId: { parameters: [DWORD, LPDWORD], result: BOOL, fails: "zero" },
  QueryFullProcessImageNameW: { parameters: [HANDLE, DWORD, LPWSTR, LPDWORD], result: BOOL },
  QueryInformationJobObject: { parameters: [HANDLE, INT, "buffer", DWORD, LPDWORD], result: BOOL, fails: "zero" },
  ReadFile: { parameters: [HANDLE, "buffer", DWORD, LPDWORD, "buffer"], result: BOOL, fails: "zero" },
  ReleaseMutex: { parameters: [HANDLE], result: BOOL, fails: "zero" },
  ResumeThread: { parameters: [HANDLE], result: DWORD, fails: "minusOne" },
  SetErrorMode: { parameters: [UINT], result: UINT },
  SetEvent: { parameters: [HANDLE], result: BOOL, fails: "zero" },
  SetInformationJobObject: { parameters: [HANDLE, INT, "buffer", DWORD], result: BOOL, fails: "zero" },
  SetNamedPipeHandleState: { parameters: [HANDLE, LPDWORD, LPDWORD, LPDWORD], result: BOOL, fails: "zero" },
  TerminateJobObject: { parameters: [HANDLE, UINT], result: BOOL, fails: "zero" },
  TerminateProcess: { parameters: [HANDLE, UINT], result: BOOL },
  UpdateProcThreadAttribute: { parameters: ["buffer", DWORD, ULONG_PTR, "buffer", SIZE_T, "buffer", "buffer"], result: BOOL, fails: "zero" },
  WaitForMultipleObjects: { parameters: [DWORD, "buffer", BOOL, DWORD], result: DWORD, fails: "minusOne" },
  WaitForSingleObject: { parameters: [HANDLE, DWORD], result: DWORD, fails: "minusOne" },
  WriteFile: { parameters: [HANDLE, "buffer", DWORD, LPDWORD, "buffer"], result: BOOL, fails: "zero" },
});

export const STARTUPINFOW = defineStruct("STARTUPINFOW", {
  cb: DWORD,
  lpReserved: LPVOID,
  lpDesktop: LPVOID,
  lpTitle: LPVOID,
  dwX: DWORD,
  dwY: DWORD,
  dwXSize: DWORD,
  dwYSize: DWORD,
  dwXCountChars: DWORD,
  dwYCountChars: DWORD,
  dwFillAttribute: DWORD,
  dwFlags: DWORD,
  wShowWindow: WORD,
  cbReserved2: WORD,
  lpReserved2: LPVOID,
  hStdInput: HANDLE,
  hStdOutput: HANDLE,
  hStdError: HANDLE,
});

export const STARTUPINFOEXW = defineStruct("STARTUPINFOEXW", {
  StartupInfo: STARTUPINFOW,
  lpAttributeList: LPVOID,
});

export const PROCESS_INFORMATION = defineStruct("PROCESS_INFORMATION", {
  hProcess: HANDLE,
  hThread: HANDLE,
  dwProcessId: DWORD,
  dwThreadId: DWORD,
});

export const IO_COUNTERS = defineStruct("IO_COUNTERS", {
  ReadOperationCount: "u64",
  WriteOperationCount: "u64",
  OtherOperationCount: "u64",
  ReadTransferCount: "u64",
  WriteTransferCount: "u64",
  OtherTransferCount: "u64",
});

export const JOBOBJECT_BASIC_LIMIT_INFORMATION = defineStruct(
  "JOBOBJECT_BASIC_LIMIT_INFORMATION",
  {
    PerProcessUserTimeLimit: "i64",
    PerJobUserTimeLimit: "i64",
    LimitFlags: DWORD,
    MinimumWorkingSetSize: SIZE_T,
    MaximumWorkingSetSize: SIZE_T,
    ActiveProcessLimit: DWORD,
    Affinity: ULONG_PTR,
    PriorityClass: DWORD,
    SchedulingClass: DWORD,
  },
);

export const JOBOBJECT_EXTENDED_LIMIT_INFORMATION = defineStruct(
  "JOBOBJECT_EXTENDED_LIMIT_INFORMATION",
  {
    BasicLimitInformation: JOBOBJECT_BASIC_LIMIT_INFORMATION,
    IoInfo: IO_COUNTERS,
    ProcessMemoryLimit: SIZE_T,
    JobMemoryLimit: SIZE_T,
    PeakProcessMemoryUsed: SIZE_T,
    PeakJobMemoryUsed: SIZE_T,
  },
);

export const JOBOBJECT_BASIC_PROCESS_ID_LIST = defineStruct(
  "JOBOBJECT_BASIC_PROCESS_ID_LIST",
  {
    NumberOfAssignedProcesses: DWORD,
    NumberOfProcessIdsInList: DWORD,
    ProcessIdList: arrayOf(ULONG_PTR, 1),
  },
);

export const CPINFO = defineStruct("CPINFO", {
  MaxCharSize: UINT,
  DefaultChar: arrayOf(BYTE, 2),
  LeadByte: arrayOf(BYTE, 12),
});

export const CREATE_MUTEX_INITIAL_OWNER = 0x1;
export const CREATE_NO_WINDOW = 0x8000000;
export const CREATE_SUSPENDED = 0x4;
export const CREATE_UNICODE_ENVIRONMENT = 0x400;
export const DUPLICATE_SAME_ACCESS = 0x2;
export const EXTENDED_STARTUPINFO_PRESENT = 0x80000;
export const FILE_ATTRIBUTE_DIRECTORY = 0x10;
export const FILE_SHARE_READ = 0x1;
export const FILE_SHARE_WRITE = 0x2;
export const GENERIC_READ = 0x80000000;
export const GENERIC_WRITE = 0x40000000;
export const GMEM_MOVEABLE = 0x2;
export const INFINITE = 0xffffffff;
export const INVALID_FILE_ATTRIBUTES = 0xffffffff;
export const INVALID_HANDLE_VALUE = 0xffffffffffffffffn;
export const JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION = 0x400;
export const JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE = 0x2000;
export const JobObjectBasicProcessIdList = 3;
export const JobObjectExtendedLimitInformation = 9;
export const MAX_PATH = 260;
export const MUTANT_QUERY_STATE = 0x1;
export const MUTEX_ALL_ACCESS = 0x1f0001;
export const OPEN_EXISTING = 3;
export const PIPE_NOWAIT = 0x1;
export const PROCESS_NAME_NATIVE = 0x1;
export const PROCESS_QUERY_LIMITED_INFORMATION = 0x1000;
export const PROCESS_TERMINATE = 0x0001;
export const PROC_THREAD_ATTRIBUTE_HANDLE_LIST = 0x20002n;
export const PROC_THREAD_ATTRIBUTE_JOB_LIST = 0x2000dn;
export const SEM_FAILCRITICALERRORS = 0x1;
export const SEM_NOOPENFILEERRORBOX = 0x8000;
export const STARTF_USESTDHANDLES = 0x100;
export const STD_ERROR_HANDLE = 0xfffffff4;
export const STD_INPUT_HANDLE = 0xfffffff6;
export const STD_OUTPUT_HANDLE = 0xfffffff5;
export const SYNCHRONIZE = 0x100000;
export const WAIT_ABANDONED_0 = 0x80;
export const WAIT_OBJECT_0 = 0;
export const WAIT_TIMEOUT = 258;

export const KernelHandle = defineHandle("handle", {
  invalid: [0n, INVALID_HANDLE_VALUE],
  close: (handle: bigint) => kernel32.CloseHandle(handle),
});
