// Reads the results of one or more runs, for the pages and the summary.
import { existsSync } from "node:fs";
import { messageOf, quote } from "../../base/text.ts";
import {
  ATTEMPT_FILE,
  type AttemptResult,
  REPORT_FILE,
  RUN_FILE,
  type RunResult,
  type TestResult,
  TESTS_FOLDER,
  type Verdict,
} from "../../harness/results/format.ts";
import { entriesOf, readResult, TEST_FILE_NAME } from "./files.ts";

const MAX_NAMED_MISSING = 10;

export interface GatheredTest extends TestResult {
  /** The paths of its reports that exist. */
  readonly reports: readonly string[];
}

export interface Gathered {
  readonly runs: RunResult[];
  readonly tests: GatheredTest[];
  /** What fails the whole, but is no test's fault. */
  readonly problems: string[];
}

/** What cannot be read, or is missing, becomes a problem. A folder that is named twice counts once. */
export function gatherResults(folders: readonly string[]): Gathered {
  const all: Gathered = { runs: [], tests: [], problems: [] };
  const places = new Map(
    folders.map((
      name,
    ) => [existsSync(name) ? Deno.realPathSync(name) : name, name]),
  );
  for (const folder of places.values()) gatherFolder(folder, all);
  return all;
}

export function countOf({ tests }: Gathered, verdict: Verdict): number {
  return tests.filter(({ outcome }) => outcome === verdict).length;
}

export function hasFailed(results: Gathered): boolean {
  return results.problems.length + countOf(results, "failed") > 0;
}

function gatherFolder(
  folder: string,
  { runs, tests, problems }: Gathered,
): void {
  function tryRead<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      problems.push(messageOf(error));
    }
  }
  const attempts = new Map<string, AttemptResult | undefined>();
  for (const { name } of tryRead(() => entriesOf(folder)) ?? []) {
    const path = `${folder}/${name}/${ATTEMPT_FILE}`;
    if (existsSync(path) && existsSync(`${folder}/${name}/${REPORT_FILE}`)) {
      attempts.set(name, tryRead(() => readResult("attempt", path)));
    }
  }
  const add = (test: TestResult): void =>
    void tests.push({
      ...test,
      reports: test.attempts.filter((name) => attempts.has(name))
        .map((name) => `${folder}/${name}/${REPORT_FILE}`),
    });

  const numbers = entriesOf(`${folder}/${TESTS_FOLDER}`).map(({ name }) => name)
    .filter((name) => TEST_FILE_NAME.test(name))
    .sort((a, b) => parseInt(a) - parseInt(b));
  if (numbers.length === 0 && !existsSync(`${folder}/${RUN_FILE}`)) {
    problems.push(explainNoRun(folder, attempts.size > 0));
    for (const [name, attempt] of attempts) {
      if (attempt) add(testOf(attempt, name));
    }
    return;
  }
  for (const name of numbers) {
    const path = `${folder}/${TESTS_FOLDER}/${name}`;
    tryRead(() => add(readResult("test", path)));
  }
  const run = tryRead(() => readResult("run", `${folder}/${RUN_FILE}`));
  if (!run) return;
  runs.push(run);
  problems.push(...run.problems, ...missingTests(folder, run, numbers));
  if (!run.finished) {
    problems.push(`The run in ${quote(folder)} did not finish`);
  }
}

function explainNoRun(folder: string, hasAttempts: boolean): string {
  const reason = hasAttempts
    ? 'it has only the reports that "deno test" leaves. Use "winrig test"'
    : existsSync(folder)
    ? `it has no ${RUN_FILE}`
    : "there is no such folder";
  return `Cannot find a run in ${quote(folder)}: ${reason}`;
}

function testOf(attempt: AttemptResult, folder: string): TestResult {
  const { file, system, name, outcome, duration, errors } = attempt;
  const message = errors.map((error) => `${error.name}: ${error.message}`)
    .join("\n");
  return { file, system, name, outcome, duration, message, attempts: [folder] };
}

function missingTests(
  folder: string,
  { tests }: RunResult,
  names: readonly string[],
): string[] {
  const missing = missingUpTo(tests, names.map((name) => parseInt(name)));
  return missing
    ? [
      `Results are missing from ${quote(`${folder}/${TESTS_FOLDER}`)}: ${
        missing.replace(/\d+/g, "$&.json")
      }`,
    ]
    : [];
}

/** A problem for each split of a suite of which these runs are only some shards. */
export function missingShards(runs: readonly RunResult[]): string[] {
  const shards = runs.flatMap(({ shard }) => shard ?? []);
  return [...Map.groupBy(shards, ({ count }) => count)].flatMap(
    ([count, present]) => {
      const missing = missingUpTo(count, present.map(({ index }) => index));
      return missing ? `Of ${count} shards, these are missing: ${missing}` : [];
    },
  );
}

/** Lists the first few of the numbers from 1 to `last` that are not `present`. */
function missingUpTo(last: number, present: readonly number[]): string {
  const known = new Set(present);
  const missing = [];
  for (let number = 1; number <= last; number++) {
    if (known.has(number)) continue;
    if (missing.length === MAX_NAMED_MISSING) {
      return `${missing.join(", ")} and more`;
    }
    missing.push(number);
  }
  return missing.join(", ");
}
