// The pictures of a screenshot that differs from its baseline.
import { type Markup, markup } from "./html.ts";
import { type Contents, zoomable } from "./pictures.ts";

const SIDES = ["expected", "actual", "difference"];
const FILE_NAME = /^(.+)\.(expected|actual|difference)\.png$/;

interface Comparison {
  readonly name: string;
  /** The file of each side that there is. */
  readonly sides: Map<string, string>;
}

/** Groups the evidence that is named `NAME.expected.png`, `NAME.actual.png` and `NAME.difference.png`. */
export function findComparisons(contents: Contents): Comparison[] {
  const found = new Map<string, Comparison>();
  for (const [fileName, content] of contents) {
    const [, name, side] = FILE_NAME.exec(fileName) ?? [];
    if (!name || !side || !(content instanceof Uint8Array)) continue;
    if (!found.has(name)) found.set(name, { name, sides: new Map() });
    found.get(name)!.sides.set(side, fileName);
  }
  return [...found.values()];
}

export function comparisonSection(
  { name, sides }: Comparison,
  contents: Contents,
): Markup {
  const figures = SIDES.filter((side) => sides.has(side)).map((side) => {
    const fileName = sides.get(side)!;
    return markup`<figure class="card"><figcaption>${side}</figcaption>${
      zoomable(contents.get(fileName) as Uint8Array, fileName)
    }</figure>`;
  });
  return markup`<section class="comparison"><h2>Screenshot <span class="source">${name}</span></h2>
<div>${figures}</div></section>`;
}
