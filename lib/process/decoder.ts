/** Decodes one encoding, as `TextDecoder` does. */
export interface Decoder {
  decode(bytes?: Uint8Array, options?: { stream?: boolean }): string;
}

/** Turns the bytes of one stream into text, however they are split among reads. */
export interface OutputDecoder {
  /** Takes more bytes, and gives the text that is now settled. */
  write(bytes: Uint8Array): string;
  /** The text after that, which later bytes may yet change. */
  rest(ended: boolean): string;
  /** Settles all that is left. */
  end(): string;
}
