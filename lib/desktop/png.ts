import type { Pixels } from "./backend.ts";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const BIT_DEPTH = 8;
const TRUECOLOUR = 2;

export async function encodePng(
  pixels: Pixels,
): Promise<Uint8Array<ArrayBuffer>> {
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, pixels.width);
  header.setUint32(4, pixels.height);
  header.setUint8(8, BIT_DEPTH);
  header.setUint8(9, TRUECOLOUR);
  const deflated = new Blob([scanlines(pixels)]).stream()
    .pipeThrough(new CompressionStream("deflate"));
  return await new Blob([
    Uint8Array.from(SIGNATURE),
    chunk("IHDR", new Uint8Array(header.buffer)),
    chunk("IDAT", await new Response(deflated).bytes()),
    chunk("IEND", new Uint8Array()),
  ]).bytes();
}

/** Rows of red, green and blue, each after a zero that says it is unfiltered. */
function scanlines({ width, height, bgrx }: Pixels): Uint8Array<ArrayBuffer> {
  const rows = new Uint8Array((1 + width * 3) * height);
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    to++;
    for (let x = 0; x < width; x++, from += 4) {
      rows[to++] = bgrx[from + 2]!;
      rows[to++] = bgrx[from + 1]!;
      rows[to++] = bgrx[from]!;
    }
  }
  return rows;
}

function chunk(type: string, data: Uint8Array): Uint8Array<ArrayBuffer> {
  const { crc32 } = process.getBuiltinModule("node:zlib");
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  view.setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}
