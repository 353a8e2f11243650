// Windows lets only a caret's own thread hide it. It draws one by inverting
// what is there, so inverting that again takes it out of a picture.
import type { Bounds } from "../desktop/backend.ts";
import { type Picture, rowsOf, wordsOf } from "./picture.ts";

const COLOUR_BITS = 0xffffff;

/**
 * Where the caret is, if it shows in this phase of its blink. WPF draws a solid
 * bar of its own, up to `reach` pixels beside the place that it reports.
 */
export function findCaret(
  picture: Picture,
  reported: Bounds,
  reach: number,
): Bounds | undefined {
  const nearby = Array.from(
    { length: 2 * reach + 1 },
    (_, index) => ({ ...reported, x: reported.x - reach + index }),
  );
  return [...nearby.filter((place) => isSolidBar(picture, place)), reported]
    .find((place) => looksInverted(picture, place));
}

export function eraseCaret(picture: Picture, caret: Bounds): void {
  const words = wordsOf(picture);
  for (const [start, end] of rowsOf(picture, caret)) {
    for (let at = start; at < end; at++) words[at]! ^= COLOUR_BITS;
  }
}

/** Of one colour from top to bottom, as no letter is, and no longer, as a border would be. */
function isSolidBar(picture: Picture, place: Bounds): boolean {
  const words = wordsOf(picture);
  const starts = [...rowsOf(picture, place)].map(([start]) => start);
  const colour = words[starts[0]!];
  return starts.every((start) => words[start] === colour) &&
    words[starts.at(-1)! + picture.width] !== colour;
}

/** Whether its bottom row, which few letters reach, would be more like both sides if it were inverted. */
function looksInverted(picture: Picture, place: Bounds): boolean {
  const words = wordsOf(picture);
  const [start = 0, end = 0] = [...rowsOf(picture, place)].at(-1) ?? [];
  const sides = [
    ...start % picture.width > 0 ? [words[start - 1]!] : [],
    ...end % picture.width > 0 ? [words[end]!] : [],
  ];
  let gain = 0;
  for (const word of words.subarray(start, end)) {
    for (const side of sides) {
      gain += distance(word, side) - distance(word ^ COLOUR_BITS, side);
    }
  }
  return gain > 0;
}

function distance(a: number, b: number): number {
  return [0, 8, 16].reduce(
    (sum, shift) => sum + Math.abs((a >> shift & 0xff) - (b >> shift & 0xff)),
    0,
  );
}
