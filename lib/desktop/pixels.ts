import type { Bounds, Pixels } from "./backend.ts";
import { intersect } from "./rectangles.ts";

const BYTES_PER_PIXEL = 4;

/**
 * The part of the screen within `area`, from a picture whose top left corner
 * was at `origin`. Whatever the picture does not cover is black.
 */
export function crop(
  picture: Pixels,
  origin: { x: number; y: number },
  area: Bounds,
): Pixels {
  const source = {
    x: origin.x,
    y: origin.y,
    width: picture.width,
    height: picture.height,
  };
  const { x, y, width, height } = intersect(area, source);
  const offsetIn = (bounds: Bounds, row: number): number =>
    ((y - bounds.y + row) * bounds.width + x - bounds.x) * BYTES_PER_PIXEL;
  const bgrx = new Uint8Array(area.width * area.height * BYTES_PER_PIXEL);
  for (let row = 0; width > 0 && row < height; row++) {
    const start = offsetIn(source, row);
    const line = picture.bgrx.subarray(start, start + width * BYTES_PER_PIXEL);
    bgrx.set(line, offsetIn(area, row));
  }
  return { width: area.width, height: area.height, bgrx };
}
