import type { Gathered } from "../results/gather.ts";
import { renderIndex } from "./index_page.ts";
import { renderJunit } from "./junit.ts";

export const INDEX_PAGE = "index.html";
export const JUNIT_PAGE = "junit.xml";
export const PAGES = [INDEX_PAGE, JUNIT_PAGE];

/** Writes the index, which links to the reports where they are, and the JUnit report. */
export function writePages(folder: string, results: Gathered): void {
  Deno.mkdirSync(folder, { recursive: true });
  Deno.writeTextFileSync(
    `${folder}/${INDEX_PAGE}`,
    renderIndex(results, folder),
  );
  Deno.writeTextFileSync(`${folder}/${JUNIT_PAGE}`, renderJunit(results));
}
