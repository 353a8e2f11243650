import { basename, extname } from "node:path";
import { isGranted } from "../base/platform.ts";
import type { Step } from "../base/step.ts";
import { messageOf, printable } from "../base/text.ts";
import { detail } from "../desktop/describe.ts";
import { RESULTS_FOLDER } from "../harness/results/format.ts";
import { encode } from "./png.ts";
import type { Pictures } from "./shots.ts";

/**
 * Gives a failure's pictures to the test's report, which shows files with these
 * names side by side. A plain `Deno.test` or a script has no report, so there it
 * saves them, and gives the lines that say where.
 */
export function showPictures(
  step: Step,
  name: string,
  pictures: Pictures,
): string[] {
  const stem = name.replace(/[^\p{L}\p{N}_]+/gu, "-");
  return Object.entries(pictures).flatMap(([role, picture]) => {
    if (!picture) return [];
    const fileName = `${stem}.${role}.png`;
    if (!step.afterPass) {
      return detail(role, printable(save(fileName, encode(picture))));
    }
    step.evidence(fileName, () => encode(picture));
    return [];
  });
}

/** Gives the path, or why there is none. */
function save(fileName: string, png: Uint8Array): string {
  if (!isGranted({ name: "write", path: RESULTS_FOLDER })) {
    return `not saved: run with --allow-write=${RESULTS_FOLDER}`;
  }
  const test = Deno.mainModule;
  const folder = `${RESULTS_FOLDER}/${
    basename(test, extname(test))
  }.screenshots`;
  try {
    Deno.mkdirSync(folder, { recursive: true });
    Deno.writeFileSync(`${folder}/${fileName}`, png);
    return `${folder}/${fileName}`;
  } catch (error) {
    return `not saved: ${messageOf(error)}`;
  }
}
