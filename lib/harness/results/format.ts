// The files of `test-results`, which docs/results.md describes. They are a
// stored format: add optional fields, or else raise FORMAT. Times are in
// milliseconds, and paths have forward slashes.
import type { Rectangle } from "../../base/step.ts";

export const FORMAT = 1;

export const RESULTS_FOLDER = "test-results";
export const RUN_FILE = "run.json";
// No test's own folder has an underscore in its name.
export const TESTS_FOLDER = "by_test";
export const ATTEMPT_FILE = "result.json";
export const REPORT_FILE = "report.html";

export type Kind = "run" | "test" | "attempt";

/** The text of a file, with the two fields that say what it is. */
export function serialize(kind: Kind, result: object): string {
  const stored = { format: FORMAT, kind: `winrig.${kind}`, ...result };
  return `${JSON.stringify(stored, null, 2)}\n`;
}

/** One `winrig test`. */
export interface RunResult {
  readonly started: string;
  readonly duration: number;
  /** False from the start until the end, so a killed run cannot pass. */
  readonly finished: boolean;
  readonly deno: string;
  readonly shard?: Shard;
  /** How many files `TESTS_FOLDER` has, from `1.json` up. */
  readonly tests: number;
  readonly files: readonly FileTime[];
  /** The last times of the files that this run left out, or ran only in part. */
  readonly earlierTimes: readonly FileTime[];
  /** What fails the run, but is no test's fault. */
  readonly problems: readonly string[];
}

export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** A test file, from the working folder, and the `Deno.build.os` that runs it. */
export interface TestFile {
  readonly file: string;
  readonly system: string;
}

export interface FileTime extends TestFile {
  readonly duration: number;
}

export const VERDICTS = ["failed", "flaky", "skipped", "passed"] as const;
export type Verdict = typeof VERDICTS[number];

/** The verdict on one test, after any retries. */
export interface TestResult extends TestFile {
  readonly name: string;
  readonly line?: number;
  readonly outcome: Verdict;
  readonly duration: number;
  /** The error, the errors before a flaky test passed, or the reason for a skip. */
  readonly message?: string;
  /** The folders of its attempts, oldest first. */
  readonly attempts: readonly string[];
}

/** What happened in one attempt at a test. Its report is drawn from this. */
export interface AttemptResult extends TestFile {
  readonly name: string;
  /** Where the test is declared, as in `tests/setup_test.ts:12`. */
  readonly source?: string;
  readonly outcome: "passed" | "failed";
  readonly started: string;
  readonly duration: number;
  readonly deno: string;
  readonly errors: readonly ErrorResult[];
  readonly steps: readonly StepResult[];
  readonly omittedPictures: number;
  /** Why a trace lacks screenshots. */
  readonly cameraFault?: string;
  readonly evidence: readonly EvidenceResult[];
}

export interface ErrorResult {
  readonly name: string;
  readonly message: string;
  readonly during?: string;
  readonly cause?: string;
  /** The frames in the user's files. */
  readonly stack: readonly string[];
}

export interface StepResult {
  readonly kind: string;
  readonly title: string;
  readonly source?: string;
  /** How many other steps it is part of. */
  readonly depth: number;
  readonly start: number;
  readonly duration: number;
  readonly outcome: "passed" | "failed" | "cancelled" | "pending";
  readonly error?: string;
  /** How many steps are left out before this one. */
  readonly omittedBefore?: number;
  readonly picture?: PictureResult;
}

export interface PictureResult {
  readonly fileName: string;
  /** The part of the screen that it shows. */
  readonly area: Rectangle;
  readonly target?: Rectangle;
}

/** A file in the attempt's folder, or why it is not there. */
export interface EvidenceResult {
  readonly fileName: string;
  readonly fault?: string;
}
