// What a test's report and the index of a run have in common.
import { type Content, Markup, markup } from "./html.ts";
import { BASE_STYLE } from "./style.ts";

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** How each of our pages begins. */
export const PAGE_START = `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">`;

interface Page {
  readonly hasFailed: boolean;
  readonly heading: string;
  readonly facts: readonly (string | false | undefined)[];
  readonly style: string;
  readonly body: Content;
}

/** One page with no script, which loads nothing. */
export function renderPage(page: Page): string {
  const { hasFailed, heading, facts, style, body } = page;
  const verdict = hasFailed ? "Failed" : "Passed";
  return markup`${new Markup(PAGE_START)}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${verdict}: ${heading}</title>
<style>${new Markup(BASE_STYLE + style)}</style></head>
<body class="${verdict.toLowerCase()}"><header>
<span class="verdict">${verdict}</span><h1>${heading}</h1>
<p>${facts.map((fact) => fact && markup`<span>${fact}</span> `)}</p></header>
${body}</body></html>
`.source;
}

/** Text that keeps its lines, up to `length` characters of it. */
export function preformatted(text: string, length: number): Markup {
  const omitted = text.length - length;
  const note = omitted > 0 &&
    markup`<p class="note">${count(omitted, "more character")} left out.</p>`;
  // The parser drops a line break that follows the tag.
  return markup`<pre>\n${text.slice(0, length).trimEnd()}</pre>${note}`;
}

export function formatTime(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (seconds >= 60) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  if (milliseconds >= 999.5) return `${(milliseconds / 1000).toFixed(2)} s`;
  return `${milliseconds.toFixed(milliseconds < 9.95 ? 1 : 0)} ms`;
}

export function formatDate(iso: string): string {
  return `${iso.slice(0, 19).replace("T", " ")} UTC`;
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}
