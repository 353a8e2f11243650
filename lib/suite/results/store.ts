import { existsSync, rmSync } from "node:fs";
import { now, sleep } from "../../base/clock.ts";
import {
  ATTEMPT_FILE,
  type FileTime,
  RUN_FILE,
  type RunResult,
  serialize,
  type Shard,
  type TestFile,
  type TestResult,
  TESTS_FOLDER,
} from "../../harness/results/format.ts";
import { openLockFile } from "../../wine/files.ts";
import { withProgress } from "../../wine/progress.ts";
import { PAGES } from "../pages/write.ts";
import type { SavedAttempt } from "../verdicts.ts";
import { clearResults } from "./clear.ts";
import { entriesOf, tryReadResult } from "./files.ts";

const LOCK_FILE = "run.lock";
const LOCK_INTERVAL = 200;

const keyOf = ({ system, file }: TestFile): string => `${system} ${file}`;

/** The results folder, while one run has it. */
export class ResultStore implements Disposable {
  readonly tests: TestResult[] = [];
  readonly #folder: string;
  readonly #lock: Deno.FsFile;
  readonly #shard: Shard | undefined;
  readonly #started = new Date().toISOString();
  readonly #start = now();
  readonly #files: FileTime[] = [];
  readonly #earlierTimes: Map<string, FileTime>;
  /** The folders whose attempt is read, or is not this run's. */
  readonly #seen: Set<string>;
  readonly #attempts: SavedAttempt[] = [];

  /** Waits for any other run to end, and clears its results. */
  static async open(
    folder: string,
    shard: Shard | undefined,
    signal: AbortSignal,
  ): Promise<ResultStore> {
    Deno.mkdirSync(folder, { recursive: true });
    using stack = new DisposableStack();
    const lock = stack.use(openLockFile(`${folder}/${LOCK_FILE}`));
    if (!lock.tryLockSync(true)) {
      await withProgress(`another run is writing to ${folder}`, async () => {
        while (!lock.tryLockSync(true)) await sleep(LOCK_INTERVAL, signal);
      });
    }
    const store = new ResultStore(folder, lock, shard);
    stack.move();
    return store;
  }

  private constructor(folder: string, lock: Deno.FsFile, shard?: Shard) {
    this.#folder = folder;
    this.#lock = lock;
    this.#shard = shard;
    const last = tryReadResult("run", `${folder}/${RUN_FILE}`);
    this.#earlierTimes = new Map(
      [...last?.files ?? [], ...last?.earlierTimes ?? []]
        .filter(({ file }) => existsSync(file))
        .map((time) => [keyOf(time), time]),
    );
    // First, so that whatever happens next, the last run's verdict does not stand.
    this.saveRun({ finished: false, problems: [] });
    for (const page of PAGES) rmSync(`${folder}/${page}`, { force: true });
    clearResults(folder);
    this.#seen = new Set(entriesOf(folder).map(({ name }) => name));
    Deno.mkdirSync(`${folder}/${TESTS_FOLDER}`, { recursive: true });
  }

  lastTimeOf(file: TestFile): number | undefined {
    return this.#earlierTimes.get(keyOf(file))?.duration;
  }

  /** Only the time of a whole file replaces its earlier one. */
  addTime(time: FileTime, isWhole: boolean): void {
    this.#files.push(time);
    if (isWhole) this.#earlierTimes.delete(keyOf(time));
  }

  /** A result that cannot be written still counts, so that it is missed. */
  addTests(tests: readonly TestResult[]): void {
    for (const test of tests) {
      const number = this.tests.push(test);
      Deno.writeTextFileSync(
        `${this.#folder}/${TESTS_FOLDER}/${number}.json`,
        serialize("test", test),
      );
    }
  }

  /** What a file's tests have saved, oldest first. */
  attemptsOf(file: TestFile): SavedAttempt[] {
    for (const { name, isDirectory } of entriesOf(this.#folder)) {
      if (!isDirectory || this.#seen.has(name)) continue;
      const path = `${this.#folder}/${name}/${ATTEMPT_FILE}`;
      const attempt = tryReadResult("attempt", path);
      // Another file's test may still be writing it.
      if (!attempt) continue;
      this.#seen.add(name);
      this.#attempts.push({ ...attempt, steps: [], folder: name });
    }
    return this.#attempts.filter((attempt) => keyOf(attempt) === keyOf(file))
      .sort((a, b) => a.started.localeCompare(b.started));
  }

  saveRun(state: Pick<RunResult, "finished" | "problems">): void {
    const run: RunResult = {
      started: this.#started,
      duration: Math.round(now() - this.#start),
      deno: Deno.version.deno,
      shard: this.#shard,
      tests: this.tests.length,
      ...state,
      files: this.#files,
      earlierTimes: [...this.#earlierTimes.values()],
    };
    Deno.writeTextFileSync(
      `${this.#folder}/${RUN_FILE}`,
      serialize("run", run),
    );
  }

  [Symbol.dispose](): void {
    this.#lock.close();
  }
}
