import { pathOf } from "../../ffi/loader.ts";
import { toWide } from "../../ffi/wide.ts";
import { INVALID_FILE_ATTRIBUTES, kernel32 } from "../../win32/kernel32.ts";
import {
  kernel32Binary,
  SCS_32BIT_BINARY,
} from "../../win32/kernel32_binary.ts";
import { isWine } from "./wine.ts";

export const WOW64_REMEDY =
  "Install Wine's 32-bit part: on Debian that is wine32:i386, which `winrig wine --install` adds";

/** Whether this is a Wine without the DLLs that 32-bit programs need. */
export function lacksWow64(): boolean {
  const ntdll = pathOf("ntdll.dll").replace(
    /system32(?=\\[^\\]+$)/i,
    "syswow64",
  );
  return isWine() &&
    kernel32.GetFileAttributesW(toWide(ntdll)) === INVALID_FILE_ATTRIBUTES;
}

/** Why a program did not start, if it is for want of those DLLs. Wine's own error code does not tell. */
export function wow64Reason(path: string): string | undefined {
  const type = new Uint32Array(1);
  const is32Bit = kernel32Binary.GetBinaryTypeW(toWide(path), type) !== 0 &&
    type[0] === SCS_32BIT_BINARY;
  if (!is32Bit || !lacksWow64()) return undefined;
  return `it is a 32-bit program, and this Wine runs only 64-bit ones. ${WOW64_REMEDY}`;
}
