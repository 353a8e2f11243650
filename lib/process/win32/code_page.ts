import { fromWide } from "../../ffi/wide.ts";
import { CPINFO, kernel32 } from "../../win32/kernel32.ts";
import type { Decoder } from "../decoder.ts";

// A character of these can be split between two reads, which TextDecoder
// copes with and MultiByteToWideChar does not.
const MULTIBYTE_LABELS: Record<number, string> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  1200: "utf-16le",
  1201: "utf-16be",
  54936: "gb18030",
  65001: "utf-8",
};

/** The number of `"oem"`, `"ansi"` or a name such as `"cp850"`. */
export function codePageNumber(name: string): number {
  if (/^oem$/i.test(name)) return kernel32.GetOEMCP();
  if (/^ansi$/i.test(name)) return kernel32.GetACP();
  return Number(name.replace(/^\D+/, ""));
}

/** `undefined` if Windows lacks the code page, or it cannot be read in pieces. */
export function codePageDecoder(codePage: number): Decoder | undefined {
  const label = MULTIBYTE_LABELS[codePage];
  if (label) return new TextDecoder(label);
  const info = CPINFO.create();
  if (!kernel32.GetCPInfo(codePage, info.bytes) || info.MaxCharSize !== 1) {
    return undefined;
  }
  return {
    decode(bytes = new Uint8Array()): string {
      const { length } = bytes;
      if (length === 0) return "";
      const text = new Uint16Array(length);
      kernel32.MultiByteToWideChar(codePage, 0, bytes, length, text, length);
      return fromWide(text, length);
    },
  };
}
