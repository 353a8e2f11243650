// Writes PNGs in the forms that optimisers and editors choose, without the library that reads them.
import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";

export const [GREY, RGB, PALETTE, GREY_ALPHA, RGBA] = [0, 2, 3, 4, 6];

// The first column and row of each of Adam7's passes, and its steps.
// deno-fmt-ignore
const PASSES = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

export function chunk(type: string, data = Buffer.alloc(0)) {
  const bytes = Buffer.concat([
    Buffer.alloc(4),
    Buffer.from(type),
    data,
    Buffer.alloc(4),
  ]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A file with valid checksums, whatever its header and its `rows` say. */
export function assemble(
  { width, height, type = RGB, depth = 8, interlaced = false },
  rows,
  ...chunks
) {
  const header = Buffer.of(
    0,
    0,
    0,
    0,
    0,
    0,
    0,
    0,
    depth,
    type,
    0,
    0,
    Number(interlaced),
  );
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const signature = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
  return Buffer.concat([
    signature,
    chunk("IHDR", header),
    ...chunks,
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND"),
  ]);
}

/** `colourAt` gives 0xRRGGBB. */
export function writePng(
  { width, height, colourAt },
  { type = RGB, depth = 8, interlaced = false } = {},
) {
  const palette = [];
  function samplesOf(colour) {
    if (type === PALETTE) {
      return [
        palette.includes(colour)
          ? palette.indexOf(colour)
          : palette.push(colour) - 1,
      ];
    }
    const [red, green, blue] = [colour >> 16, colour >> 8 & 255, colour & 255];
    const colours = type === GREY || type === GREY_ALPHA
      ? [red]
      : [red, green, blue];
    return [...colours, ...type >= GREY_ALPHA ? [255] : []].map((sample) =>
      sample * (2 ** depth - 1) / 255
    );
  }
  const bytes = [];
  for (
    const [left, top, across, down] of interlaced ? PASSES : [[0, 0, 1, 1]]
  ) {
    for (let y = top; y < height && left < width; y += down) {
      let bits = "0".repeat(8);
      for (let x = left; x < width; x += across) {
        for (const sample of samplesOf(colourAt(x, y))) {
          bits += sample
            .toString(2).padStart(depth, "0");
        }
      }
      bytes.push(
        ...bits.match(/.{1,8}/g).map((byte) =>
          parseInt(byte.padEnd(8, "0"), 2)
        ),
      );
    }
  }
  const entries = palette.flatMap((
    colour,
  ) => [colour >> 16, colour >> 8 & 255, colour & 255]);
  const chunks = [
    chunk("tEXt", Buffer.from("Software\0An editor")),
    ...type === PALETTE ? [chunk("PLTE", Buffer.from(entries))] : [],
  ];
  return assemble(
    { width, height, type, depth, interlaced },
    Buffer.from(bytes),
    ...chunks,
  );
}
