import { assertEquals } from "@std/assert";
import { inflateSync } from "node:zlib";

function crc(bytes: Uint8Array) {
  let sum = -1;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = sum >>> 1 ^ (sum & 1) * 0xedb88320;
  }
  return ~sum >>> 0;
}

/** Reads an unfiltered 8-bit RGB PNG, and checks its structure on the way. */
export function decodePng(png: Uint8Array) {
  assertEquals([...png.subarray(0, 8)], [137, 80, 78, 71, 13, 10, 26, 10]);
  const view = new DataView(png.buffer, png.byteOffset);
  const chunks = new Map<string, Uint8Array>();
  for (let at = 8; at < png.length; at += view.getUint32(at) + 12) {
    const end = at + 8 + view.getUint32(at);
    assertEquals(view.getUint32(end), crc(png.subarray(at + 4, end)));
    const type = String.fromCharCode(...png.subarray(at + 4, at + 8));
    chunks.set(type, png.subarray(at + 8, end));
  }
  assertEquals([...chunks.keys()], ["IHDR", "IDAT", "IEND"]);
  assertEquals([...png.subarray(24, 29)], [8, 2, 0, 0, 0]);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  const rows = inflateSync(chunks.get("IDAT")!);
  const stride = 1 + width * 3;
  assertEquals(rows.length, stride * height);
  for (let y = 0; y < height; y++) assertEquals(rows[y * stride], 0);
  const colourAt = (x: number, y: number) =>
    rows.readUIntBE(y * stride + 1 + x * 3, 3);
  return { width, height, colourAt };
}
