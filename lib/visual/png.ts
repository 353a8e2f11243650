import { Buffer } from "node:buffer";
import { crc32, inflateSync } from "node:zlib";
import { PNG } from "pngjs";
import { messageOf } from "../base/text.ts";
import { formatSize, type Picture, type Size } from "./picture.ts";

const SIGNATURE = "\x89PNG\r\n\x1a\n";
const LFS_POINTER = "version https://git-lfs.github.com/spec/";
const TRUECOLOUR = 2;
// By a header's colour type.
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
// An 8K screen has just under this many.
const MAX_PIXELS = 2 ** 25;

/** Its message completes "Cannot read …: ". */
export class BadPicture extends Error {}

export function encode({ width, height, rgba }: Picture): Uint8Array {
  return PNG.sync.write({ width, height, data: rgba }, {
    colorType: TRUECOLOUR,
  });
}

/** Reads a PNG of any colour type, depth and interlacing. */
export function decode(bytes: Uint8Array): Picture {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  checkSignature(file.toString("latin1", 0, LFS_POINTER.length));
  const { header, pixelData, end } = readChunks(file);
  const size = {
    width: header.readUInt32BE(0),
    height: header.readUInt32BE(4),
  };
  if (size.width * size.height > MAX_PIXELS) {
    throw new BadPicture(
      `it measures ${formatSize(size)}, which is larger than any screen`,
    );
  }
  try {
    checkPixelData(pixelData, size, header[8]! * (CHANNELS[header[9]!] ?? 0));
    // Copied, since a small Buffer may start at any byte of a shared pool.
    const rgba = new Uint8Array(PNG.sync.read(file.subarray(0, end)).data);
    return { ...size, rgba };
  } catch (error) {
    throw damaged(`its pixels cannot be decoded (${messageOf(error)})`);
  }
}

function damaged(how: string): BadPicture {
  return new BadPicture(`it is damaged: ${how}`);
}

function checkSignature(start: string): void {
  if (start.startsWith(SIGNATURE)) return;
  if (start === LFS_POINTER) {
    throw new BadPicture(
      "it is a Git LFS pointer, and not the picture; run `git lfs pull`",
    );
  }
  if (/^\x89PNG(\n|\r+\n.\r)/s.test(start)) {
    throw damaged(
      "its line ends were converted; mark *.png as binary in .gitattributes",
    );
  }
  throw new BadPicture(start === "" ? "it is empty" : "it is not a PNG file");
}

/** Checks the structure. pngjs would report most damage as "unrecognised content". */
function readChunks(
  file: Buffer,
): { header: Buffer; pixelData: Buffer; end: number } {
  const chunks: Record<"IHDR" | "IDAT", Buffer[]> = { IHDR: [], IDAT: [] };
  let end = SIGNATURE.length;
  for (let type = ""; type !== "IEND";) {
    // A chunk is a length, a type, the data, and a checksum of the type and the data.
    const start = end;
    end += 12 + (start + 4 <= file.length ? file.readUInt32BE(start) : 0);
    if (end > file.length) throw damaged("it is cut short");
    if (
      crc32(file.subarray(start + 4, end - 4)) !== file.readUInt32BE(end - 4)
    ) {
      throw damaged(`the checksum at byte ${end - 4} is wrong`);
    }
    type = file.toString("latin1", start + 4, start + 8);
    if (type === "IHDR" || type === "IDAT") {
      chunks[type].push(file.subarray(start + 8, end - 4));
    }
  }
  const [header, ...others] = chunks.IHDR;
  if (header?.length !== 13 || others.length > 0) {
    throw damaged("its header is invalid");
  }
  return { header, pixelData: Buffer.concat(chunks.IDAT), end };
}

/** pngjs inflates without a limit, and takes leftover memory for missing rows. */
function checkPixelData(
  data: Buffer,
  { width, height }: Size,
  bitsPerPixel: number,
): void {
  const plain = (1 + Math.ceil(width * bitsPerPixel / 8)) * height;
  // Interlacing makes under twice the rows, each with a filter byte and padding.
  const maxOutputLength = plain + 4 * height + 16;
  if (
    width * height === 0 ||
    inflateSync(data, { maxOutputLength }).length < plain
  ) {
    throw new Error("some are missing");
  }
}
