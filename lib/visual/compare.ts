import pixelmatch from "pixelmatch";
import type { Bounds } from "../desktop/backend.ts";
import { edgesOf, inflate } from "../desktop/rectangles.ts";
import {
  formatSize,
  paintOver,
  type Picture,
  stencilOf,
  wordsOf,
} from "./picture.ts";

export interface Mismatch {
  readonly reason: string;
  /** The expected picture, faded, with the pixels that differ in red, and a frame round them. Pictures of two sizes have none. */
  readonly difference?: Picture;
}

// Of the distance from black to white: some five levels of grey. pixelmatch's
// own 0.1 would take a disabled field's grey for white.
const COLOUR_THRESHOLD = 0.02;

/** `tolerance` is the share of the compared pixels that may differ. */
export function compare(
  expected: Picture,
  actual: Picture,
  ignored: readonly Bounds[],
  tolerance = 0,
): Mismatch | undefined {
  const [wanted, found] = [expected, actual].map(formatSize);
  if (wanted !== found) {
    return { reason: `it measures ${found}, and the baseline ${wanted}` };
  }
  const { width, height } = actual;
  const ignoreMask = stencilOf(actual, ignored);
  const countInto = (output?: Uint8Array): number =>
    pixelmatch(expected.rgba, actual.rgba, output, width, height, {
      ignoreMask,
      threshold: COLOUR_THRESHOLD,
      // A comma differs from a full stop only by pixels that look like anti-aliasing.
      includeAA: true,
      alpha: 0.25,
    });
  const differing = countInto();
  if (differing === 0) return undefined;
  const compared = ignoreMask.reduce(
    (sum, isIgnored) => sum + 1 - isIgnored,
    0,
  );
  if (differing / compared <= tolerance) return undefined;
  const rgba = new Uint8Array(actual.rgba.length);
  countInto(rgba);
  const difference = { width, height, rgba };
  const part = redPartOf(difference);
  // A few red pixels are easily overlooked.
  for (const edge of edgesOf(inflate(part, 6), 2)) paintOver(difference, edge);
  const allowed = tolerance > 0 ? `; the tolerance is ${tolerance}` : "";
  const share = Number((differing / compared).toPrecision(2));
  return {
    difference,
    reason: `${differing} of ${compared} pixels differ (${share}${allowed}), ` +
      `within ${formatSize(part)} at (${part.x}, ${part.y})`,
  };
}

function redPartOf(difference: Picture): Bounds {
  // Opaque red, as a little-endian word. All else in the picture is grey.
  const RED = 0xff0000ff;
  const words = wordsOf(difference);
  const { width } = difference;
  const top = Math.floor(words.indexOf(RED) / width);
  const bottom = Math.floor(words.lastIndexOf(RED) / width);
  let [left, right] = [width, 0];
  words.forEach((word, index) => {
    if (word !== RED) return;
    left = Math.min(left, index % width);
    right = Math.max(right, index % width);
  });
  return { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}
