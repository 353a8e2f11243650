// Windows always has the .NET Framework. Wine starts a program that needs it
// even if it has none, and the program ends without a word.
import { Win32Error } from "../ffi/errors.ts";
import { toWide } from "../ffi/wide.ts";
import { readEnvironment } from "../process/win32/environment.ts";
import { isWine } from "../process/win32/wine.ts";
import { readRegistry } from "../registry/read.ts";
import * as win from "../win32/kernel32.ts";

const { kernel32 } = win;

const HEADERS_SIZE = 4096;
// Offsets in the DOS header, and from the PE signature.
const PE_OFFSET = 0x3c;
const MAGIC = 0x18;
const CLR_HEADER_ENTRY: Record<number, number> = { 0x10b: 0xe8, 0x20b: 0xf8 };

/** Whether these first bytes of a file are those of a .NET assembly. A program for .NET 5 or later starts from an ordinary `.exe`. */
function isAssembly(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const dword = (at: number): number =>
    at + 4 <= bytes.length ? view.getUint32(at, true) : 0;
  const pe = dword(PE_OFFSET);
  const entry = CLR_HEADER_ENTRY[dword(pe + MAGIC) & 0xffff];
  return entry !== undefined && dword(pe + entry) !== 0;
}

/** Zeros if the file cannot be read, which starting it will explain. */
function headersOf(path: string): Uint8Array {
  const bytes = new Uint8Array(HEADERS_SIZE);
  try {
    // deno-fmt-ignore
    using file = win.KernelHandle.own(kernel32.CreateFileW(toWide(path), win.GENERIC_READ, win.FILE_SHARE_READ | win.FILE_SHARE_WRITE, null, win.OPEN_EXISTING, 0, 0n));
    kernel32.ReadFile(
      file.value,
      bytes,
      bytes.length,
      new Uint32Array(1),
      null,
    );
  } catch (error) {
    if (!(error instanceof Win32Error)) throw error;
  }
  return bytes;
}

/** Looks where Wine looks for Mono, and where Microsoft's installers put theirs. */
function hasRuntime(): boolean {
  const wineData = new Map(readEnvironment()).get("WINEDATADIR");
  const places = [
    readRegistry("HKCU\\Software\\Wine\\Mono", "RuntimePath"),
    wineData && `${wineData}\\mono`,
    "C:\\windows\\mono\\mono-2.0",
    "Z:\\usr\\share\\wine\\mono",
    "Z:\\opt\\wine\\mono",
    "C:\\windows\\Microsoft.NET\\Framework\\v4.0.30319\\clr.dll",
    "C:\\windows\\Microsoft.NET\\Framework\\v2.0.50727\\mscorlib.dll",
  ];
  return places.some((path) =>
    typeof path === "string" &&
    kernel32.GetFileAttributesW(toWide(path)) !== win.INVALID_FILE_ATTRIBUTES
  );
}

export function requireDotnetFramework(action: string, path: string): void {
  if (!isWine() || !isAssembly(headersOf(path)) || hasRuntime()) return;
  throw new Deno.errors.NotFound(
    `Cannot ${action}: it needs the .NET Framework, and this Wine has none. ` +
      "Install Wine Mono's .msi in a prefix that `winrig wine --prefix DIR` keeps, " +
      "or build the program for .NET 8 or later",
  );
}
