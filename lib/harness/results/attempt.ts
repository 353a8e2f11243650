import { messageOf } from "../../base/text.ts";
import type { Failure } from "../failure.ts";
import { type Origin, sourceLine, usersFrames } from "../origin.ts";
import { renderReport } from "../report/page.ts";
import type { Contents } from "../report/pictures.ts";
import { type Entry, isInternal, type Timeline, titleOf } from "../timeline.ts";
import {
  ATTEMPT_FILE,
  type AttemptResult,
  type ErrorResult,
  REPORT_FILE,
  serialize,
  type StepResult,
} from "./format.ts";
import {
  fileNameOf,
  MAX_MESSAGE_LENGTH,
  shorten,
  withoutColours,
} from "./text.ts";

/** A file of evidence that has been saved, or why there is none. */
export interface Exhibit {
  readonly fileName: string;
  readonly content?: string | Uint8Array;
  readonly fault?: string;
}

export interface Attempt {
  readonly name: string;
  /** Where the test is declared. */
  readonly origin: Origin;
  readonly failures: readonly Failure[];
  readonly timeline: Timeline;
  readonly exhibits: readonly Exhibit[];
}

const MAX_TITLE_LENGTH = 500;

/** Writes an attempt's result and the report that is drawn from it, and gives the report's path. */
export function saveAttempt(folder: string, attempt: Attempt): string {
  const contents: Contents = new Map(
    attempt.exhibits.map(({ fileName, content }) => [fileName, content]),
  );
  const result = resultOf(attempt, (png) => {
    // No evidence can have such a name.
    const fileName = `step@${contents.size - attempt.exhibits.length + 1}.png`;
    contents.set(fileName, png);
    Deno.writeFileSync(`${folder}/${fileName}`, png);
    return fileName;
  });
  const report = `${folder}/${REPORT_FILE}`;
  Deno.writeTextFileSync(
    `${folder}/${ATTEMPT_FILE}`,
    serialize("attempt", result),
  );
  Deno.writeTextFileSync(report, renderReport(result, contents));
  return report;
}

function resultOf(
  { name, origin, failures, timeline, exhibits }: Attempt,
  savePicture: (png: Uint8Array) => string,
): AttemptResult {
  const duration = timeline.elapsed;
  const source = sourceLine(origin);
  const { first, last, omittedSteps } = timeline;
  const isShown = (entry: Entry): boolean => !isInternal(entry);
  const shown = [...first, ...last].filter(isShown);
  const afterGap = omittedSteps > 0 && last.find(isShown);
  const stepOf = (entry: Entry): StepResult => {
    const { kind, depth, start, end = duration, outcome, picture } = entry;
    return {
      kind,
      title: shorten(titleOf(entry), MAX_TITLE_LENGTH),
      // A ready-made fixture has no line of the user's.
      source: sourceLine(entry.origin) ?? source,
      depth,
      start: rounded(start),
      duration: rounded(end - start),
      outcome,
      error: outcome === "failed" ? firstLineOf(entry.error) : undefined,
      omittedBefore: entry === afterGap ? omittedSteps : undefined,
      picture: picture && {
        fileName: savePicture(picture.png),
        area: picture.area,
        target: picture.target,
      },
    };
  };
  return {
    file: fileNameOf(Deno.mainModule),
    system: Deno.build.os,
    name,
    source,
    outcome: failures.length > 0 ? "failed" : "passed",
    started: new Date(Date.now() - duration).toISOString(),
    duration: rounded(duration),
    deno: Deno.version.deno,
    errors: failures.map(errorOf),
    steps: byParent(shown).map(stepOf),
    omittedPictures: timeline.omittedPictures,
    cameraFault: timeline.cameraFault,
    evidence: exhibits.map(({ fileName, fault }) => ({ fileName, fault })),
  };
}

/** Puts each entry under the one that it is part of, since groups that overlap take their steps in turn. */
function byParent(entries: readonly Entry[]): Entry[] {
  const listed = new Set(entries);
  const children = Map.groupBy(
    entries,
    ({ parent }) => parent && listed.has(parent) ? parent : undefined,
  );
  const under = (parent: Entry | undefined): Entry[] =>
    (children.get(parent) ?? []).flatMap((entry) => [entry, ...under(entry)]);
  return under(undefined);
}

function errorOf({ error, during }: Failure): ErrorResult {
  const { name, stack, cause } = error instanceof Error
    ? error
    : { name: "Thrown" } as Partial<Error>;
  return {
    name: String(name),
    message: textOf(error),
    during,
    cause: cause === undefined ? undefined : textOf(cause),
    stack: usersFrames({ stack }).map((frame) => frame.trim()),
  };
}

function textOf(error: unknown): string {
  return shorten(withoutColours(messageOf(error)), MAX_MESSAGE_LENGTH);
}

function firstLineOf(error: unknown): string {
  return shorten(textOf(error).split("\n")[0]!, MAX_TITLE_LENGTH);
}

function rounded(milliseconds: number): number {
  return Math.round(milliseconds * 1000) / 1000;
}
