import { messageOf } from "../../base/text.ts";
import type { Failure } from "../failure.ts";
import { type Origin, sourceLine, usersFrames } from "../origin.ts";
import type { Timeline } from "../timeline.ts";
import { type Content, Markup, markup } from "./html.ts";
import { count, formatTime, image, stepsSection } from "./steps.ts";
import { STYLE } from "./style.ts";

/** A file of evidence, or why there is none. */
export interface Exhibit {
  readonly fileName: string;
  readonly content?: string | Uint8Array;
  readonly fault?: string;
}

export interface Report {
  readonly name: string;
  /** Where the test is declared. */
  readonly origin: Origin;
  readonly failures: readonly Failure[];
  readonly timeline: Timeline;
  readonly exhibits: readonly Exhibit[];
}

const MAX_TEXT_LENGTH = 200_000;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
const HEADINGS = new Map([
  ["desktop.png", "Screenshot"],
  ["controls.txt", "Control tree"],
  ["windows.txt", "Windows"],
  ["processes.txt", "Processes"],
  ["running_objects.txt", "Running objects"],
  ["session.txt", "Logon session"],
]);

/** One page with no script, which loads nothing. */
export function renderReport(report: Report): string {
  const { name, origin, failures, timeline, exhibits } = report;
  const verdict = failures.length > 0 ? "Failed" : "Passed";
  const facts = [
    sourceLine(origin),
    formatTime(timeline.elapsed),
    `${new Date().toISOString().slice(0, 19).replace("T", " ")} UTC`,
    `Deno ${Deno.version.deno} on ${Deno.build.os}`,
  ];
  const evidence = exhibits.length > 0 &&
    markup`<section id="evidence"><h2>Evidence</h2>${
      exhibits.toSorted((a, b) => rankOf(a) - rankOf(b)).map(exhibit)
    }</section>`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${verdict}: ${name}</title>
<style>${new Markup(STYLE)}</style></head>
<body class="${verdict.toLowerCase()}"><header>
<span class="verdict">${verdict}</span><h1>${name}</h1>
<p>${facts.map((fact) => fact && markup`<span>${fact}</span> `)}</p></header>
${failures.map(failure)}
<main>${stepsSection(timeline, origin)}${evidence}</main></body></html>
`.source;
}

function failure({ error, during }: Failure): Markup {
  const { name, stack, cause } = error instanceof Error
    ? error
    : { name: "Thrown" } as Partial<Error>;
  const { stripVTControlCharacters } = process.getBuiltinModule("node:util");
  // @std/assert colours its differences.
  const message = stripVTControlCharacters(messageOf(error));
  const context = [
    ...during ? [`during ${during}`] : [],
    ...cause === undefined ? [] : [`caused by: ${messageOf(cause)}`],
    ...usersFrames({ stack }).map((frame) => frame.trim()),
  ].join("\n");
  return markup`<section class="error card"><h2>${String(name)}</h2>
${text(message)}${context && markup`<pre class="context">${context}</pre>`}
</section>`;
}

/** The known files in the order of `HEADINGS`, with the user's own after the control tree. */
function rankOf({ fileName }: Exhibit): number {
  const rank = [...HEADINGS.keys()].indexOf(fileName);
  return rank === -1 ? 1.5 : rank;
}

function exhibit(exhibit: Exhibit): Markup {
  const { fileName } = exhibit;
  const heading = HEADINGS.get(fileName);
  return markup`<details class="exhibit card" open><summary>${
    heading ?? fileName
  } ${heading && markup`<span class="source">${fileName}</span>`}</summary>${
    contentOf(exhibit)
  }</details>`;
}

function contentOf({ fileName, content, fault }: Exhibit): Content {
  if (typeof content === "string") return text(content);
  if (content && fileName.endsWith(".png")) {
    const picture = image(content, fileName);
    return markup`<details class="zoom"><summary>${picture}</summary></details>`;
  }
  return markup`<p class="note">${
    content
      ? `${count(content.length, "byte")}, saved beside this page.`
      : `Not collected: ${fault}`
  }</p>`;
}

function text(whole: string): Markup {
  const omitted = whole.length - MAX_TEXT_LENGTH;
  const note = omitted > 0 &&
    markup`<p class="note">${count(omitted, "more character")} left out.</p>`;
  // The parser drops a line break that follows the tag.
  return markup`<pre>\n${
    whole.slice(0, MAX_TEXT_LENGTH).trimEnd()
  }</pre>${note}`;
}
