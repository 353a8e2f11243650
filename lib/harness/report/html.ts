import { printable } from "../../base/text.ts";

/** Text that is HTML already. Any other that goes into a page is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content =
  | Markup
  | string
  | number
  | false
  | undefined
  | readonly Content[];

/** A template tag. Attributes that take a value must be in quotes. */
export function markup(
  parts: TemplateStringsArray,
  ...contents: Content[]
): Markup {
  return new Markup(String.raw({ raw: parts }, ...contents.map(render)));
}

function render(content: Content): string {
  if (content === false || content === undefined) return "";
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(render).join("");
  return String(content).replaceAll("\r\n", "\n")
    .replace(/[^\n\t]+/g, printable)
    .replace(/[&<>"']/g, (special) => `&#${special.charCodeAt(0)};`);
}
