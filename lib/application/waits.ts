// The waits for a program's output and for its exit.
import { TimeoutError } from "../base/errors.ts";
import { poll, type WaitOptions } from "../base/wait.ts";
import { EXIT_INTERVAL, type Program } from "./program.ts";
import { describeOutput } from "./report.ts";

export type Unit = "line" | "text";

interface Search {
  readonly action: string;
  readonly unit: Unit;
  readonly pattern: string | RegExp;
}

/** Gives the first match in either stream, and fails as soon as the tree has exited without one. */
export function findInOutput(
  program: Program,
  { action, unit, pattern }: Search,
  options: WaitOptions,
): Promise<string> {
  if (typeof pattern !== "string" && !(pattern instanceof RegExp)) {
    throw new TypeError(`Cannot ${action}: give a string or a RegExp`);
  }
  if (!program.outputs) {
    throw new TypeError(
      `Cannot ${action}: it was launched with stdio "inherit"`,
    );
  }
  const searches = program.outputs.map((output) =>
    unit === "line" ? output.lineSearch(pattern) : output.textSearch(pattern)
  );
  return poll(
    () => {
      // Checked first, so that the search sees all output written before the exit.
      const gone = program.isGone();
      for (const search of searches) {
        const found = search(gone);
        if (found !== undefined) return found;
      }
      if (gone) throw new Error(`Cannot ${action}: ${program.describe()}`);
    },
    options,
    (timeout) =>
      new TimeoutError(
        `Cannot ${action} within ${timeout} ms: ${program.describe()}`,
      ),
  );
}

/** Gives the program's own exit code, once it has exited, or its whole `tree`. */
export function waitForExit(
  program: Program,
  tree: boolean,
  options: WaitOptions,
): Promise<number> {
  const { label } = program;
  return poll(
    () => {
      program.throwIfDisposed();
      return !tree || program.isGone() ? program.exitCode : undefined;
    },
    { ...options, interval: EXIT_INTERVAL },
    (timeout) =>
      new TimeoutError(
        tree
          ? `The tree of ${label} did not exit within ${timeout} ms: ${program.describe()}`
          : `${label} did not exit within ${timeout} ms${
            describeOutput(program)
          }`,
      ),
  );
}
