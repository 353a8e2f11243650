import { Impossible } from "../model/errors.ts";

// An edit lays out all of its text again for each piece, so the time grows with the square.
const MAX_LENGTH = 4_000_000;

/** Wine copies a message's text onto the program's stack, which a long one overflows. */
export function splitTextInWine(text: string): string[] {
  if (text.length <= MAX_LENGTH) return text.match(/[^]{1,32000}/gu) ?? [""];
  throw new Impossible(
    `under Wine it takes at most ${MAX_LENGTH} characters, and the text has ${text.length}`,
    RangeError,
  );
}
