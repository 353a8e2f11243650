import { requireWindows } from "../base/platform.ts";
import { kernel32 } from "../win32/kernel32.ts";

/** The processor that an image was built for. */
export type PeMachine = "x86" | "x64" | "arm" | "arm64" | "ia64" | "unknown";

/** What an image runs under. Windows gives a `"console"` program a console, and a `"gui"` one none. */
export type PeSubsystem =
  | "gui"
  | "console"
  | "native"
  | "os2"
  | "posix"
  | "windows-ce"
  | "efi"
  | "xbox"
  | "boot"
  | "unknown";

/** The facts in the header of an `.exe` or a `.dll`. */
export interface PeHeader {
  /** `"PE32"` for a 32-bit image, `"PE32+"` for a 64-bit one. */
  readonly format: "PE32" | "PE32+";
  /** The processor that it was built for. */
  readonly machine: PeMachine;
  /** The `IMAGE_FILE_MACHINE_*` number behind `machine`. */
  readonly machineCode: number;
  /** The `IMAGE_FILE_*` flags; `0x2000` marks a DLL. */
  readonly characteristics: number;
  /** What it runs under. */
  readonly subsystem: PeSubsystem;
  /** The `IMAGE_SUBSYSTEM_*` number behind `subsystem`. */
  readonly subsystemCode: number;
  /** The `IMAGE_DLLCHARACTERISTICS_*` flags; `0x40` is ASLR and `0x100` is DEP. */
  readonly dllCharacteristics: number;
}

const formats: Record<number, PeHeader["format"]> = {
  0x10b: "PE32",
  0x20b: "PE32+",
};

const machines: Record<number, PeMachine> = {
  0x14c: "x86",
  0x1c0: "arm",
  0x1c2: "arm",
  0x1c4: "arm",
  0x200: "ia64",
  0x8664: "x64",
  0xaa64: "arm64",
};

const subsystems: Record<number, PeSubsystem> = {
  1: "native",
  2: "gui",
  3: "console",
  5: "os2",
  7: "posix",
  8: "native",
  9: "windows-ce",
  10: "efi",
  11: "efi",
  12: "efi",
  13: "efi",
  14: "xbox",
  16: "boot",
};

const DOS_SIGNATURE = 0x5a4d;
const DOS_HEADER_SIZE = 0x40;
const PE_SIGNATURE = 0x4550;
const PE_OFFSET_FIELD = 0x3c;

// Offsets from the PE signature, which are the same in both formats.
const MACHINE = 0x04;
const OPTIONAL_HEADER_SIZE = 0x14;
const CHARACTERISTICS = 0x16;
const OPTIONAL_HEADER = 0x18;
const SUBSYSTEM = 0x5c;
const DLL_CHARACTERISTICS = 0x5e;
const END = 0x60;

/**
 * Reads the header of a Windows executable or DLL from its first bytes, on any
 * platform and with no permission. Without `bytes` it reads the running
 * program, which needs Windows and `--allow-ffi`.
 *
 * @throws {RangeError} If the bytes are truncated.
 * @throws {TypeError} If they are not a PE image.
 * @example
 * ```ts
 * import { readPeHeader } from "@winrig/winrig";
 *
 * const { machine, subsystem } = readPeHeader(await Deno.readFile("app.exe"));
 * console.log(machine, subsystem); // x64 gui
 * ```
 */
export function readPeHeader(
  bytes: Uint8Array | ArrayBuffer = runningHeader(),
): PeHeader {
  const view = viewOf(bytes);
  const start = findPeSignature(view);
  const word = (offset: number): number => view.getUint16(start + offset, true);
  if (word(OPTIONAL_HEADER_SIZE) < END - OPTIONAL_HEADER) {
    throw invalidHeader("the optional header is too short to name a subsystem");
  }
  const format = formats[word(OPTIONAL_HEADER)];
  if (format === undefined) {
    throw invalidHeader(
      `the magic number 0x${
        word(OPTIONAL_HEADER).toString(16)
      } is neither PE32 nor PE32+`,
    );
  }
  return {
    format,
    machine: machines[word(MACHINE)] ?? "unknown",
    machineCode: word(MACHINE),
    characteristics: word(CHARACTERISTICS),
    subsystem: subsystems[word(SUBSYSTEM)] ?? "unknown",
    subsystemCode: word(SUBSYSTEM),
    dllCharacteristics: word(DLL_CHARACTERISTICS),
  };
}

function viewOf(bytes: unknown): DataView {
  if (bytes instanceof ArrayBuffer) return new DataView(bytes);
  if (ArrayBuffer.isView(bytes)) {
    return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }
  throw invalidHeader(
    `give the file's bytes, not ${
      bytes === null ? "null" : `a value of type ${typeof bytes}`
    }`,
  );
}

function findPeSignature(view: DataView): number {
  checkLength(view, 2);
  if (view.getUint16(0, true) !== DOS_SIGNATURE) {
    throw invalidHeader(
      'the bytes do not start with "MZ", as a Windows program does',
    );
  }
  checkLength(view, DOS_HEADER_SIZE);
  const start = view.getUint32(PE_OFFSET_FIELD, true);
  checkLength(view, start + 4);
  if (view.getUint32(start, true) !== PE_SIGNATURE) {
    throw invalidHeader(`there is no "PE" signature at byte ${start}`);
  }
  checkLength(view, start + END);
  return start;
}

function checkLength({ byteLength }: DataView, needed: number): void {
  if (byteLength >= needed) return;
  throw new RangeError(
    `Cannot read the PE header: it is truncated, with ${byteLength} bytes of at least ${needed}`,
  );
}

function invalidHeader(reason: string): TypeError {
  return new TypeError(`Cannot read the PE header: ${reason}`);
}

// A module's handle is the address at which its headers are mapped.
function runningHeader(): ArrayBuffer {
  requireWindows("read the PE header of the running program");
  const address = kernel32.GetModuleHandleW(null);
  const image = new Deno.UnsafePointerView(Deno.UnsafePointer.create(address)!);
  return image.getArrayBuffer(image.getUint32(PE_OFFSET_FIELD) + END);
}
