import type { AttemptResult, StepResult } from "../results/format.ts";
import { count, formatTime } from "./document.ts";
import { type Markup, markup } from "./html.ts";
import { type Contents, percent, thumbnail } from "./pictures.ts";

const MARKS: Record<StepResult["outcome"], string> = {
  passed: "✓",
  failed: "✕",
  cancelled: "–",
  pending: "…",
};

export function stepsSection(
  { steps, duration, omittedPictures, cameraFault }: AttemptResult,
  contents: Contents,
): Markup {
  const notes = [
    steps.length === 0 &&
    "The test used no fixture, and took no winrig action.",
    omittedPictures > 0 &&
    `${count(omittedPictures, "earlier screenshot")} left out.`,
    cameraFault && `Screenshots are missing: ${cameraFault}`,
  ];
  const rows = steps.map((step) => [
    step.omittedBefore !== undefined &&
    markup`<li class="gap">${count(step.omittedBefore, "step")} left out</li>`,
    step.kind === "note" ? remark(step) : row(step, duration, contents),
  ]);
  return markup`<section id="steps"><h2>Steps</h2>
${notes.map((note) => note && markup`<p class="note">${note}</p>`)}
<ol class="card">${rows}</ol></section>`;
}

function row(step: StepResult, total: number, contents: Contents): Markup {
  const { kind, title, outcome, depth, start, duration, picture } = step;
  const cause = outcome === "failed"
    ? step.error
    : outcome !== "passed" && `${outcome} when the test ended`;
  const bar = `left:${percent(start, total)};width:${percent(duration, total)}`;
  return markup`<li class="step ${kind} ${outcome}">${startOf(step)}
<span class="mark" role="img" aria-label="${outcome}">${MARKS[outcome]}</span>
<div class="what" style="--depth:${depth}"><span class="title">${title}</span>
<span class="source">${step.source}</span>
${cause && markup`<span class="cause">${cause}</span>`}</div>
<span class="took">${formatTime(duration)}</span>
<span class="track"><i style="${bar}"></i></span>
${picture && thumbnail(picture, title, contents)}</li>`;
}

/** Something that winrig noticed, which has no outcome and takes no time. */
function remark(step: StepResult): Markup {
  return markup`<li class="step remark">${startOf(step)}
<span class="mark" role="img" aria-label="note">!</span>
<div class="what" style="--depth:${step.depth}"><span class="title">${step.title}</span></div></li>`;
}

function startOf({ start }: StepResult): Markup {
  return markup`<span class="start">${(start / 1000).toFixed(3)}</span>`;
}
