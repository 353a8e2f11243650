// Telling a crash from an ordinary exit.

/** A process that an exception, or on Linux a signal, has ended. */
export interface Crash {
  readonly pid: number;
  /** The executable's file name. */
  readonly name: string;
  /** Its exit code, which for a signal is 128 plus the number. */
  readonly code: number;
  /** As in `STATUS_ACCESS_VIOLATION (0xC0000005)` or `SIGSEGV`. */
  readonly cause: string;
}

const EXCEPTIONS: Record<number, string> = {
  0x0eedfade: "an unhandled Delphi exception",
  0x40000015: "STATUS_FATAL_APP_EXIT",
  0x80000001: "STATUS_GUARD_PAGE_VIOLATION",
  0x80000002: "STATUS_DATATYPE_MISALIGNMENT",
  0x80000003: "STATUS_BREAKPOINT",
  0x80000004: "STATUS_SINGLE_STEP",
  0x800703e9: "COR_E_STACKOVERFLOW",
  0x80131506: "COR_E_EXECUTIONENGINE",
  0x80131623: "COR_E_FAILFAST",
  0xc0000005: "STATUS_ACCESS_VIOLATION",
  0xc0000006: "STATUS_IN_PAGE_ERROR",
  0xc0000008: "STATUS_INVALID_HANDLE",
  0xc000000d: "STATUS_INVALID_PARAMETER",
  0xc0000017: "STATUS_NO_MEMORY",
  0xc000001d: "STATUS_ILLEGAL_INSTRUCTION",
  0xc0000025: "STATUS_NONCONTINUABLE_EXCEPTION",
  0xc0000026: "STATUS_INVALID_DISPOSITION",
  0xc000007b: "STATUS_INVALID_IMAGE_FORMAT",
  0xc000008c: "STATUS_ARRAY_BOUNDS_EXCEEDED",
  0xc000008d: "STATUS_FLOAT_DENORMAL_OPERAND",
  0xc000008e: "STATUS_FLOAT_DIVIDE_BY_ZERO",
  0xc000008f: "STATUS_FLOAT_INEXACT_RESULT",
  0xc0000090: "STATUS_FLOAT_INVALID_OPERATION",
  0xc0000091: "STATUS_FLOAT_OVERFLOW",
  0xc0000092: "STATUS_FLOAT_STACK_CHECK",
  0xc0000093: "STATUS_FLOAT_UNDERFLOW",
  0xc0000094: "STATUS_INTEGER_DIVIDE_BY_ZERO",
  0xc0000095: "STATUS_INTEGER_OVERFLOW",
  0xc0000096: "STATUS_PRIVILEGED_INSTRUCTION",
  0xc00000fd: "STATUS_STACK_OVERFLOW",
  0xc0000135: "STATUS_DLL_NOT_FOUND",
  0xc0000138: "STATUS_ORDINAL_NOT_FOUND",
  0xc0000139: "STATUS_ENTRYPOINT_NOT_FOUND",
  0xc0000142: "STATUS_DLL_INIT_FAILED",
  0xc000027b: "STATUS_STOWED_EXCEPTION",
  0xc0000374: "STATUS_HEAP_CORRUPTION",
  0xc0000409: "STATUS_STACK_BUFFER_OVERRUN",
  0xc0000417: "STATUS_INVALID_CRUNTIME_PARAMETER",
  0xc000041d: "STATUS_FATAL_USER_CALLBACK_EXCEPTION",
  0xc0000420: "STATUS_ASSERTION_FAILURE",
  0xc0000602: "STATUS_FAIL_FAST_EXCEPTION",
  0xe0434352: "an unhandled .NET exception",
  0xe0434f4d: "an unhandled .NET exception",
  0xe06d7363: "an unhandled C++ exception",
};

const STATUS_CONTROL_C_EXIT = 0xc000013a;

/**
 * Names the exception that a Windows exit code stands for, if any. Besides the
 * known ones, that is any error of the system's (0xC0…) or of a program's own
 * (0xE0…). `exit(-1)` and a returned `HRESULT` are ordinary exits.
 */
export function exceptionName(code: number): string | undefined {
  const isSetupApiError = code >= 0xe0000100 && code <= 0xe00003ff;
  const isException = [0xc0, 0xe0].includes(code >>> 24) &&
    code !== STATUS_CONTROL_C_EXIT && !isSetupApiError;
  const name = EXCEPTIONS[code] ?? (isException && "an unhandled exception");
  const digits = code.toString(16).toUpperCase().padStart(8, "0");
  return name ? `${name} (0x${digits})` : undefined;
}

// The others, such as SIGTERM and SIGKILL, are how one program ends another.
const FAULT_SIGNALS: Record<number, string> = {
  4: "SIGILL",
  5: "SIGTRAP",
  6: "SIGABRT",
  7: "SIGBUS",
  8: "SIGFPE",
  11: "SIGSEGV",
  24: "SIGXCPU",
  25: "SIGXFSZ",
  31: "SIGSYS",
};

/** Names a Linux signal, if a process gets it for a fault of its own. */
export function faultSignalName(signal: number): string | undefined {
  return FAULT_SIGNALS[signal];
}
