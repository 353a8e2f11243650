import type { Bounds, Pixels } from "../desktop/backend.ts";
import { intersect } from "../desktop/rectangles.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Rows from the top, with four bytes for each pixel. */
export interface Picture extends Size {
  readonly rgba: Uint8Array;
}

// Opaque magenta, as a little-endian word.
const MASK_COLOUR = 0xffff00ff;

export function pictureOf({ width, height, bgrx }: Pixels): Picture {
  const rgba = new Uint8Array(bgrx.length);
  for (let at = 0; at < rgba.length; at += 4) {
    rgba[at] = bgrx[at + 2]!;
    rgba[at + 1] = bgrx[at + 1]!;
    rgba[at + 2] = bgrx[at]!;
    rgba[at + 3] = 255;
  }
  return { width, height, rgba };
}

/** The same memory, with one word for each pixel. */
export function wordsOf({ rgba }: Picture): Uint32Array {
  return new Uint32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
}

/** Where each row of `part` starts and ends, in pixels, as far as it is within the picture. */
export function* rowsOf(
  { width, height }: Size,
  part: Bounds,
): Generator<[start: number, end: number]> {
  const inside = intersect(part, { x: 0, y: 0, width, height });
  for (let row = 0; inside.width > 0 && row < inside.height; row++) {
    const start = (inside.y + row) * width + inside.x;
    yield [start, start + inside.width];
  }
}

export function paintOver(picture: Picture, part: Bounds): void {
  const words = wordsOf(picture);
  for (const row of rowsOf(picture, part)) words.fill(MASK_COLOUR, ...row);
}

/** A byte for each pixel, which is 1 within any of `parts`. */
export function stencilOf(size: Size, parts: readonly Bounds[]): Uint8Array {
  const stencil = new Uint8Array(size.width * size.height);
  for (const part of parts) {
    for (const row of rowsOf(size, part)) stencil.fill(1, ...row);
  }
  return stencil;
}

export function formatSize({ width, height }: Size): string {
  return `${width}x${height}`;
}
