/** The most of one message that a result holds. */
export const MAX_MESSAGE_LENGTH = 200_000;

export function shorten(text: string, length: number): string {
  return text.length > length
    ? `${text.slice(0, length).toWellFormed()}…`
    : text;
}

/** Deno and `@std/assert` colour their messages. */
export function withoutColours(text: string): string {
  return process.getBuiltinModule("node:util").stripVTControlCharacters(text);
}

/** A module as results name it: a file by its path from the working folder. */
export function fileNameOf(url: string): string {
  if (!url.startsWith("file:")) return url;
  // An example in a doc comment is a module of its own, with a fragment.
  const path = process.getBuiltinModule("node:url").fileURLToPath(url);
  const { relative, sep } = process.getBuiltinModule("node:path");
  return relative(Deno.cwd(), path).replaceAll(sep, "/");
}
