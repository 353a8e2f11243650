import type {
  AttemptResult,
  ErrorResult,
  EvidenceResult,
} from "../results/format.ts";
import { MAX_MESSAGE_LENGTH } from "../results/text.ts";
import { comparisonSection, findComparisons } from "./comparison.ts";
import {
  count,
  formatDate,
  formatTime,
  preformatted,
  renderPage,
} from "./document.ts";
import { type Content, type Markup, markup } from "./html.ts";
import { type Contents, zoomable } from "./pictures.ts";
import { stepsSection } from "./steps.ts";
import { REPORT_STYLE } from "./style.ts";

/** The evidence of the ready-made fixtures, in the order in which it is shown. */
export const HEADINGS: ReadonlyMap<string, string> = new Map([
  ["desktop.png", "Screenshot"],
  ["controls.txt", "Control tree"],
  ["windows.txt", "Windows"],
  ["processes.txt", "Processes"],
  ["running_objects.txt", "Running objects"],
  ["session.txt", "Logon session"],
]);

export function renderReport(
  attempt: AttemptResult,
  contents: Contents,
): string {
  const comparisons = findComparisons(contents);
  const compared = comparisons.flatMap(({ sides }) => [...sides.values()]);
  const exhibits = attempt.evidence
    .filter(({ fileName }) => !compared.includes(fileName))
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .map((file) => exhibit(file, contents));
  const evidence = exhibits.length > 0 &&
    markup`<section id="evidence"><h2>Evidence</h2>${exhibits}</section>`;
  return renderPage({
    hasFailed: attempt.outcome === "failed",
    heading: attempt.name,
    facts: [
      attempt.source,
      formatTime(attempt.duration),
      formatDate(attempt.started),
      `Deno ${attempt.deno} on ${attempt.system}`,
    ],
    style: REPORT_STYLE,
    body: [
      attempt.errors.map(error),
      comparisons.map((comparison) => comparisonSection(comparison, contents)),
      markup`<main>${stepsSection(attempt, contents)}${evidence}</main>`,
    ],
  });
}

function error({ name, message, during, cause, stack }: ErrorResult): Markup {
  const context = [
    ...during ? [`during ${during}`] : [],
    ...cause === undefined ? [] : [`caused by: ${cause}`],
    ...stack,
  ].join("\n");
  return markup`<section class="error card"><h2>${name}</h2>
${preformatted(message, Infinity)}${
    context && markup`<pre class="context">${context}</pre>`
  }
</section>`;
}

/** The known files in the order of `HEADINGS`, with the user's own after the control tree. */
function rankOf({ fileName }: EvidenceResult): number {
  const rank = [...HEADINGS.keys()].indexOf(fileName);
  return rank === -1 ? 1.5 : rank;
}

function exhibit(file: EvidenceResult, contents: Contents): Markup {
  const { fileName } = file;
  const heading = HEADINGS.get(fileName);
  return markup`<details class="exhibit card" open><summary>${
    heading ?? fileName
  } ${heading && markup`<span class="source">${fileName}</span>`}</summary>${
    contentOf(file, contents.get(fileName))
  }</details>`;
}

function contentOf(
  { fileName, fault }: EvidenceResult,
  content: string | Uint8Array | undefined,
): Content {
  if (typeof content === "string") {
    return preformatted(content, MAX_MESSAGE_LENGTH);
  }
  if (content && fileName.endsWith(".png")) return zoomable(content, fileName);
  return markup`<p class="note">${
    content
      ? `${count(content.length, "byte")}, saved beside this page.`
      : `Not collected: ${fault}`
  }</p>`;
}
