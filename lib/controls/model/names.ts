// From what a program stores to what its user sees.

/** Drops the `&` that marks a mnemonic. `&&` shows as one. */
export function withoutMnemonic(text: string): string {
  return text.replace(/&([^]?)/g, "$1");
}

/** Drops the invisible marks that set the direction of a text. */
export function withoutDirectionMarks(text: string): string {
  return text.replace(/\p{Bidi_Control}/gu, "");
}

/** Whether a caption ends in an ellipsis, which its name leaves out. */
export function hasEllipsis(caption: string): boolean {
  const [shown] = withoutDirectionMarks(caption).trim().split("\t", 1);
  return /(\.\.\.|…) ?$/.test(shown!);
}

/** The name of a control that shows `caption`: no shortcut, trailing colon or ellipsis. */
export function nameOf(caption: string): string {
  let name = withoutDirectionMarks(caption).trim().split("\t", 1)[0]!.trimEnd();
  while (true) {
    const ending = [":", "：", "...", "…"].find((end) => name.endsWith(end));
    // A button that shows only "..." has no other name.
    if (ending === undefined || ending === name) return name;
    name = name.slice(0, -ending.length).trimEnd();
  }
}

/** Edit controls end a line with `\r\n`, and rich edits may with `\r`. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** What a password field shows. */
export function masked(length: number): string {
  return "•".repeat(length);
}
