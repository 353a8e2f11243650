import type { PictureResult } from "../results/format.ts";
import { type Content, Markup, markup } from "./html.ts";

/** What the files in an attempt's folder hold, by name. */
export type Contents = Map<string, string | Uint8Array | undefined>;

/** A picture that a click shows at full size, over the page. */
export function zoomable(png: Uint8Array, description: string): Markup {
  const picture = image(png, description);
  return markup`<details class="zoom"><summary>${picture}</summary></details>`;
}

/** A step's screenshot with its target outlined, which a click enlarges. */
export function thumbnail(
  { fileName, area, target }: PictureResult,
  title: string,
  contents: Contents,
): Content {
  const png = contents.get(fileName);
  if (!(png instanceof Uint8Array)) return false;
  const outline = target && markup`<i class="target" style="${
    [
      `left:${percent(target.x - area.x, area.width)}`,
      `top:${percent(target.y - area.y, area.height)}`,
      `width:${percent(target.width, area.width)}`,
      `height:${percent(target.height, area.height)}`,
    ].join(";")
  }"></i>`;
  const picture = image(png, `The desktop at: ${title}`);
  return markup`<details class="shot"><summary>${picture}${outline}</summary></details>`;
}

export function percent(part: number, whole: number): string {
  return `${(100 * part / whole).toFixed(3)}%`;
}

function image(png: Uint8Array, description: string): Markup {
  const data = new Markup(png.toBase64());
  return markup`<img alt="${description}" src="data:image/png;base64,${data}">`;
}
