// `CF_HDROP`: a `DROPFILES` header, then paths that each end in a NUL, then one more NUL.
import { fromWide } from "../../ffi/wide.ts";
import { kernel32 } from "../../win32/kernel32.ts";
import { DROPFILES } from "../../win32/shlobj.ts";

export function encodeFileList(paths: readonly string[]): Uint8Array {
  const text = `${paths.join("\0")}\0\0`;
  const bytes = new Uint8Array(DROPFILES.size + text.length * 2);
  DROPFILES.assign(DROPFILES.at(bytes, 0), {
    pFiles: DROPFILES.size,
    fWide: 1,
  });
  new Uint16Array(bytes.buffer, DROPFILES.size).set(
    Array.from({ length: text.length }, (_, at) => text.charCodeAt(at)),
  );
  return bytes;
}

export function decodeFileList(bytes: Uint8Array): string[] {
  const header = bytes.length >= DROPFILES.size
    ? DROPFILES.at(bytes, 0)
    : undefined;
  if (
    !header || header.pFiles < DROPFILES.size || header.pFiles > bytes.length
  ) {
    throw new Error("Cannot read the clipboard: its list of files is damaged");
  }
  const names = bytes.slice(header.pFiles);
  const units = header.fWide
    ? new Uint16Array(names.buffer, 0, names.length >> 1)
    : fromAnsi(names);
  const paths = fromWide(units, units.length).split("\0");
  return paths.slice(0, [...paths, ""].indexOf(""));
}

function fromAnsi(bytes: Uint8Array): Uint16Array {
  const CP_ACP = 0;
  const units = new Uint16Array(bytes.length);
  kernel32.MultiByteToWideChar(
    CP_ACP,
    0,
    bytes,
    bytes.length,
    units,
    units.length,
  );
  return units;
}
