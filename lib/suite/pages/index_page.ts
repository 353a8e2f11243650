import { isAbsolute, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import {
  count,
  formatDate,
  formatTime,
  preformatted,
  renderPage,
} from "../../harness/report/document.ts";
import {
  type Content,
  type Markup,
  markup,
} from "../../harness/report/html.ts";
import { type Verdict, VERDICTS } from "../../harness/results/format.ts";
import {
  countOf,
  type Gathered,
  type GatheredTest,
  hasFailed,
} from "../results/gather.ts";
import { byFile, fileLabeller } from "./by_file.ts";
import { INDEX_STYLE } from "./index_style.ts";

// A browser lays out only what is open, so a large run stays quick to load.
const MAX_OPEN_TESTS = 200;
const MAX_MESSAGE_LENGTH = 10_000;
// The most characters of messages in one section, which its tests share.
const MESSAGE_BUDGET = 4_000_000;

const MARKS: Record<Verdict, string> = {
  failed: "✕",
  flaky: "↻",
  skipped: "–",
  passed: "✓",
};

/** The page that lists every test. Its links start from `folder`. */
export function renderIndex(results: Gathered, folder: string): string {
  const { runs, tests, problems } = results;
  const verdicts = VERDICTS.filter((verdict) => countOf(results, verdict) > 0);
  const files = new Set(tests.map(fileLabeller(tests)));
  const [started] = runs.map(({ started }) => started).sort();
  const distinct = (texts: string[]): string => [...new Set(texts)].join(", ");
  const tiles = verdicts.map((verdict) =>
    markup`<a class="card is-${verdict}" href="#${verdict}"><b>${
      countOf(results, verdict).toLocaleString("en")
    }</b> ${verdict}</a>`
  );
  return renderPage({
    hasFailed: hasFailed(results),
    heading: `${count(tests.length, "test")} in ${count(files.size, "file")}`,
    facts: started === undefined ? [] : [
      runs.length > 1 && count(runs.length, "run"),
      formatTime(runs.reduce((sum, { duration }) => sum + duration, 0)),
      formatDate(started),
      `Deno ${distinct(runs.map(({ deno }) => deno))}`,
      distinct(tests.map(({ system }) => system)),
    ],
    style: INDEX_STYLE,
    body: [
      markup`<nav>${tiles}</nav>`,
      problems.length > 0 &&
      markup`<section id="problems" class="error card"><h2>Problems</h2>${
        problems.map((problem) => preformatted(problem, MAX_MESSAGE_LENGTH))
      }</section>`,
      verdicts.map((verdict) => section(verdict, results, folder)),
    ],
  });
}

function section(verdict: Verdict, results: Gathered, folder: string): Markup {
  const labelOf = fileLabeller(results.tests);
  const times = new Map(
    results.runs.flatMap(({ files }) => files)
      .map((time) => [labelOf(time), time.duration]),
  );
  const all = results.tests.filter(({ outcome }) => outcome === verdict);
  const length = Math.min(
    MAX_MESSAGE_LENGTH,
    Math.ceil(MESSAGE_BUDGET / all.length),
  );
  let shown = 0;
  const files = byFile(all, labelOf).map(([label, tests]) => {
    shown += tests.length;
    const isOpen = verdict === "passed"
      ? all.length <= MAX_OPEN_TESTS
      : shown <= MAX_OPEN_TESTS;
    const time = times.get(label);
    return markup`<details class="file card"${
      isOpen && markup` open`
    }><summary><span class="path">${label}</span>
<span class="note">${count(tests.length, "test")}</span>
${
      time !== undefined &&
      markup`<span class="took" title="The whole file">${
        formatTime(time)
      }</span>`
    }</summary>
<ol>${tests.map((test) => row(test, length, folder))}</ol></details>\n`;
  });
  return markup`<section id="${verdict}" class="is-${verdict}"><h2>${verdict}${
    verdict === "flaky" && ": passed on a retry"
  }</h2>\n${files}</section>\n`;
}

function row(test: GatheredTest, length: number, folder: string): Markup {
  const { name, outcome, duration, message, reports } = test;
  const links = reports.map((path, index) =>
    markup` <a href="${linkTo(path, folder)}">${
      reports.length > 1 ? `Report ${index + 1}` : "Report"
    }</a>`
  );
  const isSkipped = outcome === "skipped";
  const detail: Content = isSkipped
    ? markup`<p class="note">${message ?? "ignored"}</p>`
    : message && preformatted(message, length);
  return markup`<li><span class="mark" role="img" aria-label="${outcome}">${
    MARKS[outcome]
  }</span><span><span class="name">${name}</span>${links}</span><span class="took">${
    !isSkipped && formatTime(duration)
  }</span>${detail}</li>\n`;
}

function linkTo(path: string, from: string): string {
  const route = relative(from, path);
  // No relative path leads to another drive.
  if (isAbsolute(route)) return pathToFileURL(route).href;
  return route.split(sep).map(encodeURIComponent).join("/");
}
