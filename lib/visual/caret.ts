// Windows lets only a caret's own thread hide it. It draws one by inverting
// what is there, so inverting that again takes it out of a picture.
import type { Bounds } from "../desktop/backend.ts";
import { type Picture, rowsOf, wordsOf } from "./picture.ts";

const COLOUR_BITS = 0xffffff;

/** Takes the caret out, if it shows in this phase of its blink. Returns whether it did. */
export function eraseCaret(picture: Picture, caret: Bounds): boolean {
  if (!isShowing(picture, caret)) return false;
  const words = wordsOf(picture);
  for (const [start, end] of rowsOf(picture, caret)) {
    for (let at = start; at < end; at++) words[at]! ^= COLOUR_BITS;
  }
  return true;
}

/** Whether the pixels there would be more like those on both sides if they were inverted. */
export function isShowing(picture: Picture, caret: Bounds): boolean {
  const words = wordsOf(picture);
  let gain = 0;
  for (const [start, end] of rowsOf(picture, caret)) {
    const sides = [
      ...start % picture.width > 0 ? [words[start - 1]!] : [],
      ...end % picture.width > 0 ? [words[end]!] : [],
    ];
    for (const word of words.subarray(start, end)) {
      for (const side of sides) {
        gain += distance(word, side) - distance(word ^ COLOUR_BITS, side);
      }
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
