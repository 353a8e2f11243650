// Control characters, line separators, and the marks that reorder text.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu;

/** Escapes what a terminal would act on, such as an escape sequence in a window title. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) =>
      `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Shows a name or pattern in a message. Backslashes stay single, as Windows writes them. */
export function quote(value: string | RegExp): string {
  return typeof value === "string"
    ? `"${printable(value)}"`
    : printable(String(value));
}

/** A string matches whole; a RegExp as usual, whatever its `lastIndex`. */
export function matches(text: string, pattern: string | RegExp): boolean {
  return typeof pattern === "string"
    ? text === pattern
    : text.search(pattern) !== -1;
}

/** The message of whatever was thrown, which need not be an `Error`. */
export function messageOf(thrown: unknown): string {
  if (thrown instanceof Error) return thrown.message;
  return typeof thrown === "string" ? thrown : Deno.inspect(thrown);
}
