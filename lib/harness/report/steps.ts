import { messageOf } from "../../base/text.ts";
import { type Origin, sourceLine } from "../origin.ts";
import {
  type Entry,
  isInternal,
  type Outcome,
  type Picture,
  type Timeline,
  titleOf,
} from "../timeline.ts";
import { type Content, Markup, markup } from "./html.ts";

const MAX_TITLE_LENGTH = 500;

const MARKS: Record<Outcome, string> = {
  passed: "✓",
  failed: "✕",
  cancelled: "–",
  pending: "…",
};

export function formatTime(milliseconds: number): string {
  if (milliseconds >= 999.5) return `${(milliseconds / 1000).toFixed(2)} s`;
  return `${milliseconds.toFixed(milliseconds < 9.95 ? 1 : 0)} ms`;
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function image(png: Uint8Array, description: string): Markup {
  const data = new Markup(png.toBase64());
  return markup`<img alt="${description}" src="data:image/png;base64,${data}">`;
}

/** The list of steps. A ready-made fixture has no line of the user's, and gets the `test`'s. */
export function stepsSection(timeline: Timeline, test: Origin): Markup {
  const { first, last, omittedSteps, omittedPictures, cameraFault } = timeline;
  const total = timeline.elapsed;
  const testLine = sourceLine(test);
  const rows = (entries: Entry[]): Markup[] =>
    entries.filter((entry) => !isInternal(entry)).map((entry) =>
      row(entry, total, sourceLine(entry.origin) ?? testLine)
    );
  const notes = [
    first.length === 0 &&
    "The test used no fixture, and took no winrig action.",
    omittedPictures > 0 &&
    `${count(omittedPictures, "earlier screenshot")} left out.`,
    cameraFault && `Screenshots are missing: ${cameraFault}`,
  ];
  const gap = omittedSteps > 0 &&
    markup`<li class="gap">${count(omittedSteps, "step")} left out</li>`;
  return markup`<section id="steps"><h2>Steps</h2>
${notes.map((note) => note && markup`<p class="note">${note}</p>`)}
<ol class="card">${rows(first)}${gap}${rows(last)}</ol></section>`;
}

function row(entry: Entry, total: number, source: string | undefined): Markup {
  const { kind, outcome, depth, start, end = total, error, picture } = entry;
  const title = shorten(titleOf(entry));
  const cause = outcome === "failed"
    ? shorten(messageOf(error).split("\n")[0]!)
    : outcome !== "passed" && `${outcome} when the test ended`;
  const bar = `left:${percent(start, total)};width:${
    percent(end - start, total)
  }`;
  return markup`<li class="step ${kind} ${outcome}">
<span class="start">${(start / 1000).toFixed(3)}</span>
<span class="mark" role="img" aria-label="${outcome}">${MARKS[outcome]}</span>
<div class="what" style="--depth:${depth}"><span class="title">${title}</span>
<span class="source">${source}</span>
${cause && markup`<span class="cause">${cause}</span>`}</div>
<span class="took">${formatTime(end - start)}</span>
<span class="track"><i style="${bar}"></i></span>
${picture && figure(picture, title)}</li>`;
}

/** A thumbnail, which a click enlarges. */
function figure({ png, area, target }: Picture, title: string): Markup {
  const outline: Content = target && markup`<i class="target" style="${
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

function percent(part: number, whole: number): string {
  return `${(100 * part / whole).toFixed(3)}%`;
}

function shorten(text: string): string {
  return text.length > MAX_TITLE_LENGTH
    ? `${text.slice(0, MAX_TITLE_LENGTH).toWellFormed()}…`
    : text;
}
