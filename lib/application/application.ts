import type { WaitOptions } from "../base/wait.ts";
import type { DesktopWindow, WindowQuery } from "../desktop/window.ts";
import type { ProcessInfo } from "../process/tree.ts";

/** How a program ended, and what it wrote. */
export interface ProgramResult {
  /** The exit code. On Linux, death by a signal gives 128 plus its number. */
  readonly code: number;
  /** The standard output, decoded as the `encoding` option says. */
  readonly stdout: string;
  /** The standard error, decoded as the `encoding` option says. */
  readonly stderr: string;
}

/**
 * A launched program, together with every process that it starts.
 *
 * Disposal asks its windows to close, waits briefly, kills what is left, and
 * resolves once all of it has exited. After that the methods throw a
 * `ReferenceError`, and the properties keep their last values. A wait that
 * times out throws a `TimeoutError`.
 */
export interface Application extends AsyncDisposable {
  /** The process id of the program that was started. */
  readonly pid: number;
  /** The absolute path that the command was resolved to: for a shortcut, its target. */
  readonly path: string;
  /** The program's exit code; `undefined` while it runs. Its children may outlive it. */
  readonly exitCode: number | undefined;
  /** What the whole tree has written to standard output so far. */
  readonly stdout: string;
  /** What the whole tree has written to standard error so far. */
  readonly stderr: string;
  /** The processes of the tree that are running, including those whose parent has exited. */
  processes(): ProcessInfo[];
  /**
   * Waits for a window of any process in the tree, and returns the topmost
   * match. If the whole tree has exited it throws at once, with the exit code
   * and output.
   */
  window(query?: WindowQuery, options?: WaitOptions): Promise<DesktopWindow>;
  /**
   * Waits for a line of standard output or standard error, which may have been
   * written already. A string matches the whole line. If the whole tree has
   * exited it throws at once, with the exit code and output.
   */
  waitForLine(pattern: string | RegExp, options?: WaitOptions): Promise<string>;
  /** Waits for the program itself to exit. A timeout or an abort leaves it running. */
  wait(options?: WaitOptions): Promise<ProgramResult>;
  /** Kills the whole tree, and resolves once it has exited. */
  kill(options?: WaitOptions): Promise<void>;
}
