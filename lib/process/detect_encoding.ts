// One pipe can carry several encodings: `cmd /u` writes UTF-16, and the programs
// that it starts write UTF-8 or the OEM code page. So each line is judged alone.
import type { Decoder, OutputDecoder } from "./decoder.ts";

// How many bytes a line is judged by. Text settles only once so many have come,
// which makes the result the same wherever the reads were split.
const WINDOW = 8192;

const [LF, CR, ESC] = [0x0a, 0x0d, 0x1b];
const REPLACEMENT = "\ufffd";

type Form = "narrow" | "utf-16le" | "utf-16be";

interface Piece {
  readonly text: string;
  /** How many bytes it took. */
  readonly length: number;
  readonly form: Form;
  /** Whether it reaches the last byte so far, and so may go on. */
  readonly mayBeCut: boolean;
}

const decoders: Partial<Record<string, Decoder>> = {};

function decoderFor(label: string): Decoder {
  return decoders[label] ??= new TextDecoder(label, { ignoreBOM: true });
}

/** Reads UTF-16, UTF-8, and in the `legacy` code page what is neither. */
export class DetectingDecoder implements OutputDecoder {
  readonly #legacy: Decoder | undefined;
  #pending: Uint8Array = new Uint8Array();
  /** That of the last settled line. */
  #form: Form | undefined;

  constructor(legacy: Decoder | undefined) {
    this.#legacy = legacy;
  }

  write(bytes: Uint8Array): string {
    let unread = new Uint8Array(this.#pending.length + bytes.length);
    unread.set(this.#pending);
    unread.set(bytes, this.#pending.length);
    const texts = [];
    while (unread.length >= WINDOW) {
      const piece = this.#read(unread.subarray(0, WINDOW), this.#form, false);
      texts.push(piece.text);
      this.#form = piece.form;
      unread = unread.subarray(piece.length);
    }
    this.#pending = unread.slice();
    return texts.join("");
  }

  rest(ended: boolean): string {
    let [text, unread, form] = ["", this.#pending, this.#form];
    while (unread.length > 0) {
      const piece = this.#read(unread, form, ended);
      text += piece.text;
      if (piece.mayBeCut) break;
      form = piece.form;
      unread = unread.subarray(piece.length);
    }
    return text;
  }

  end(): string {
    const text = this.rest(true);
    this.#pending = new Uint8Array();
    return text;
  }

  #read(bytes: Uint8Array, previous: Form | undefined, ended: boolean): Piece {
    const [form, end] = firstLine(bytes, previous);
    const line = bytes.subarray(0, end);
    const mayBeCut = !ended && end === bytes.length;
    const decoder = form === "narrow"
      ? this.#narrowDecoder(line, mayBeCut)
      : decoderFor(form);
    const { text, length } = decodeWholeCharacters(decoder, line, mayBeCut);
    return { text: text.replace(/^\ufeff/gm, ""), length, form, mayBeCut };
  }

  #narrowDecoder(line: Uint8Array, mayBeCut: boolean): Decoder {
    const whole = withoutCutCharacter(line);
    // A last byte such as 0xE1 is "ß", unless the line has shown itself to be UTF-8.
    const isLegacy = !isUtf8(whole) ||
      whole !== line && !mayBeCut && whole.every((byte) => byte < 0x80);
    return isLegacy && this.#legacy || decoderFor("utf-8");
  }
}

function isUtf8(bytes: Uint8Array): boolean {
  return process.getBuiltinModule("node:buffer").isUtf8(bytes);
}

/** `bytes`, or the part before a last UTF-8 sequence that is too short. */
function withoutCutCharacter(bytes: Uint8Array): Uint8Array {
  const start = bytes.findLastIndex((byte) => (byte & 0xc0) !== 0x80);
  const needed = Math.clz32(~(bytes[start]! << 24));
  const isCut = needed <= 4 && bytes.length - start < needed;
  return isCut ? bytes.subarray(0, start) : bytes;
}

function decodeWholeCharacters(
  decoder: Decoder,
  bytes: Uint8Array,
  mayBeCut: boolean,
): Pick<Piece, "text" | "length"> {
  for (let cut = 0; mayBeCut && cut <= Math.min(3, bytes.length); cut++) {
    const length = bytes.length - cut;
    const text = decoder.decode(bytes.subarray(0, length));
    if (!text.endsWith(REPLACEMENT)) return { text, length };
  }
  return { text: decoder.decode(bytes), length: bytes.length };
}

/** The form and the length of the first line, or of several that are plainly UTF-8. */
function firstLine(
  bytes: Uint8Array,
  previous: Form | undefined,
): [Form, number] {
  // Windows writes no big-endian text, so it is known by its byte order mark alone.
  const marked = previous === undefined && bytes[0] === 0xfe &&
    bytes[1] === 0xff;
  if (marked || previous === "utf-16be") return ["utf-16be", bytes.length];

  const wide = wideLineLength(bytes);
  if (wide && isWide(bytes.subarray(0, wide), previous)) {
    return ["utf-16le", wide];
  }
  const plain = bytes.lastIndexOf(LF, WINDOW / 2) + 1;
  const isPlain = plain > 0 && !bytes.includes(0) &&
    isUtf8(bytes.subarray(0, plain));
  return ["narrow", isPlain ? plain : bytes.indexOf(LF) + 1 || bytes.length];
}

/** How long the first line would be in UTF-16; `undefined` if a narrow line ends first. */
function wideLineLength(bytes: Uint8Array): number | undefined {
  for (let at = -1; (at = bytes.indexOf(LF, at + 1)) !== -1;) {
    const isLowerHalf = at % 2 === 0;
    if (isLowerHalf && bytes[at + 1] === 0) return at + 2;
    // 0x0A is also the lower half of characters such as 上, and the upper half
    // of one letter after another in Gurmukhi and Gujarati.
    const inWord = isLowerHalf || bytes[at - 2] === LF || bytes[at + 2] === LF;
    if (!inWord || bytes[at - 1] === CR) return undefined;
  }
  return bytes.length;
}

function isWide(line: Uint8Array, previous: Form | undefined): boolean {
  if (line[0] === 0xff && line[1] === 0xfe) return true;
  const endsWith = (...tail: number[]): boolean =>
    (line.length - tail.length) % 2 === 0 &&
    tail.every((byte, index) => line.at(index - tail.length) === byte);
  if (endsWith(CR, 0, LF, 0) || endsWith(CR, 0, LF)) return true;
  // Narrow text can have NULs too, as separators. So the rest needs more evidence.
  if (line.includes(0) && isMostlyLatin(line)) return true;
  const followsWide = previous === "utf-16le";
  if (endsWith(LF, 0)) return followsWide || isNotText(line);
  return followsWide && line.at(-1) !== LF;
}

/** As UTF-8. The upper half of a Greek, Cyrillic or Arabic letter is a control character. */
function isNotText(line: Uint8Array): boolean {
  const isRareControl = (byte: number): boolean =>
    byte > 0 && byte < 7 || byte > CR && byte < 0x20 && byte !== ESC;
  return line.some(isRareControl) || !isUtf8(withoutCutCharacter(line));
}

function isMostlyLatin(line: Uint8Array): boolean {
  const latin = line.filter((byte, at) =>
    at % 2 === 1 && byte === 0 && line[at - 1] !== 0
  );
  return latin.length > line.length / 4;
}
