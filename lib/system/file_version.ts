import { toWide } from "../ffi/wide.ts";
import {
  FILE_VER_GET_NEUTRAL,
  version,
  VS_FIXEDFILEINFO,
} from "../win32/version.ts";
import { extendedPath, readFileWith } from "./files.ts";

/**
 * The file version of a program or a DLL, as four numbers: the one that Windows
 * Installer compares. Gives `undefined` if the file has no version resource.
 * Needs Windows and `--allow-ffi`.
 *
 * @throws {Deno.errors.NotFound} If there is no such file.
 * @throws {Win32Error} If it cannot be read.
 * @example
 * ```ts
 * import { fileVersion } from "@winrig/winrig";
 *
 * console.log(fileVersion("%ProgramFiles%\\MyApp\\MyApp.exe")); // 2.1.0.37
 * ```
 */
export function fileVersion(path: string): string | undefined {
  return readFileWith("read the version of", path, (file) => {
    const name = extendedPath(file);
    // Neutral: of the file itself, and not of its translation in a .mui file.
    const flags = FILE_VER_GET_NEUTRAL;
    const size = version
      .GetFileVersionInfoSizeExW(flags, name, new Uint32Array(1));
    if (size === 0) return undefined;
    const block = new Uint8Array(size);
    version.GetFileVersionInfoExW(flags, name, 0, size, block);
    const [address, length] = [new BigUint64Array(1), new Uint32Array(1)];
    const isFound = version.VerQueryValueW(
      block,
      toWide("\\"),
      address,
      length,
    );
    if (!isFound || length[0]! < VS_FIXEDFILEINFO.size) return undefined;
    const start = Deno.UnsafePointer.value(Deno.UnsafePointer.of(block));
    const info = VS_FIXEDFILEINFO.at(
      block.subarray(Number(address[0]! - start)),
    );
    return [info.dwFileVersionMS, info.dwFileVersionLS]
      .flatMap((pair) => [pair >>> 16, pair & 0xffff]).join(".");
  });
}
