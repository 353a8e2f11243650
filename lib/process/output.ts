import { matches } from "../base/text.ts";
import type { PipeReader } from "./backend.ts";
import { repeatInBackground } from "./background.ts";
import type { OutputDecoder } from "./decoder.ts";

/** How many characters of a stream are kept. */
export const OUTPUT_LIMIT = 16 * 1024 * 1024;

// One drain empties the largest pipe, yet ends even if the program never pauses.
const DRAIN_LIMIT = 16 * 1024 * 1024;

// Milliseconds between drains, which double for as long as the program is quiet.
const BUSY_INTERVAL = 1;
const IDLE_INTERVAL = 200;

let scratch: Uint8Array | undefined;

/** The end of what a program wrote to one stream. */
export class Output {
  #read: PipeReader | undefined;
  readonly #decoder: OutputDecoder;
  #text = "";
  #dropped = 0;
  #matchedUpTo = 0;
  #answeredUpTo = 0;

  constructor(read: PipeReader | undefined, decoder: OutputDecoder) {
    this.#read = read;
    this.#decoder = decoder;
  }

  /** Reads what is in the pipe, and returns whether there was any. */
  drain(): boolean {
    scratch ??= new Uint8Array(256 * 1024);
    let total = 0;
    while (this.#read && total < DRAIN_LIMIT) {
      const length = this.#read(scratch);
      if (length === 0) break;
      total += length;
      this.#text += this.#decoder.write(scratch.subarray(0, length));
    }
    // Trimming copies the text, so it is put off until it is worth it.
    if (this.#text.length > 2 * OUTPUT_LIMIT) this.#trim(OUTPUT_LIMIT);
    return total > 0;
  }

  #trim(limit: number): void {
    const excess = this.#text.length - limit;
    if (excess <= 0) return;
    this.#text = this.#text.slice(excess);
    this.#dropped += excess;
  }

  /** What was written so far. Half a character is left out until the stream has `ended`. */
  text(ended: boolean): string {
    this.drain();
    const rest = this.#decoder.rest(ended);
    this.#trim(OUTPUT_LIMIT - rest.length);
    const notice = this.#dropped === 0
      ? ""
      : `[${this.#dropped} earlier characters dropped]\n`;
    return notice + this.#text + rest;
  }

  /**
   * Makes a search that reads each settled line once, however often it is
   * repeated. A last line without a line break counts only when the stream has
   * `ended`.
   */
  lineSearch(pattern: string | RegExp): (ended: boolean) => string | undefined {
    let searched = 0;
    return (ended) => {
      this.drain();
      const settled = this.#text.slice(Math.max(searched - this.#dropped, 0));
      searched = this.#dropped + this.#text.length - settled.length +
        settled.lastIndexOf("\n") + 1;
      const lines = (settled + this.#decoder.rest(ended)).split(/\r?\n/);
      const unfinished = lines.pop()!;
      if (ended && unfinished) lines.push(unfinished);
      return lines.find((line) => matches(line, pattern));
    };
  }

  /** Makes a search of the text that has not been answered, whether or not its last line has ended. */
  textSearch(pattern: string | RegExp): (ended: boolean) => string | undefined {
    const answered = this.#answeredUpTo;
    let searched: string | undefined;
    return (ended) => {
      this.drain();
      const rest = this.#decoder.rest(ended);
      const extent = `${this.#dropped + this.#text.length} ${rest}`;
      if (extent === searched) return undefined;
      searched = extent;
      const start = Math.max(answered, this.#dropped);
      const text = (this.#text + rest).slice(start - this.#dropped);
      const match = firstMatch(text, pattern);
      if (!match) return undefined;
      const end = start + match.index + match.text.length;
      this.#matchedUpTo = Math.max(this.#matchedUpTo, end);
      return match.text;
    };
  }

  /** Has later text searches start behind the last match, which was a prompt that is now answered. */
  markAnswered(): void {
    this.#answeredUpTo = this.#matchedUpTo;
  }

  /** Reads the rest, before the pipe is closed. */
  close(): void {
    this.drain();
    this.#read = undefined;
    this.#text += this.#decoder.end();
  }
}

function firstMatch(
  text: string,
  pattern: string | RegExp,
): { index: number; text: string } | undefined {
  if (typeof pattern === "string") {
    const index = text.indexOf(pattern);
    return index === -1 ? undefined : { index, text: pattern };
  }
  // A copy, whose `lastIndex` is 0.
  const match = new RegExp(pattern).exec(text);
  return match ? { index: match.index, text: match[0] } : undefined;
}

/** Empties the pipes until disposed. */
export function startDraining(outputs: readonly Output[]): Disposable {
  let interval = BUSY_INTERVAL;
  return repeatInBackground(() => {
    const busy = outputs.filter((output) => output.drain()).length > 0;
    interval = busy ? BUSY_INTERVAL : Math.min(interval * 2, IDLE_INTERVAL);
    return interval;
  });
}
