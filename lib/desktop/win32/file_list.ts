// `CF_HDROP`: a `DROPFILES` header, then paths that each end in a NUL, then one more NUL.
import { fromWide } from "../../ffi/wide.ts";
import { kernel32 } from "../../win32/kernel32.ts";

// The header is five 32-bit fields: where the paths start, a point, a flag, and whether they are UTF-16.
const HEADER_SIZE = 20;

export function encodeFileList(paths: readonly string[]): Uint8Array {
  const text = `${paths.join("\0")}\0\0`;
  const bytes = new Uint8Array(HEADER_SIZE + text.length * 2);
  new Uint32Array(bytes.buffer, 0, 5).set([HEADER_SIZE, 0, 0, 0, 1]);
  new Uint16Array(bytes.buffer, HEADER_SIZE).set(
    text.split("").map((unit) => unit.charCodeAt(0)),
  );
  return bytes;
}

export function decodeFileList(bytes: Uint8Array): string[] {
  const [start = 0, , , , isWide] = bytes.length < HEADER_SIZE
    ? []
    : new Uint32Array(bytes.slice(0, HEADER_SIZE).buffer);
  if (start < HEADER_SIZE || start > bytes.length) {
    throw new Error("Cannot read the clipboard: its list of files is damaged");
  }
  const names = bytes.slice(start);
  const units = isWide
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
