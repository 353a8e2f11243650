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

/** Options for {@linkcode Application.wait}. */
export interface ExitOptions extends WaitOptions {
  /** Also wait for every process that the program started. Defaults to `false`. */
  tree?: boolean;
}

/**
 * A launched program, together with every process that it starts.
 *
 * Disposal asks its windows to close, waits briefly, kills what is left, and
 * resolves once all of it has exited. After that the methods throw a
 * `ReferenceError`, and the properties keep their last values. A wait that
 * times out throws a `TimeoutError`.
 *
 * A process of the tree that crashes fails the test, unless the test was given
 * that exit code or called `kill`. Outside a test, disposal throws instead.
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
  /**
   * Waits for text in standard output or standard error, such as a prompt with
   * no line end, and gives what matched. A string matches anywhere. The text may
   * have been written already, but what was matched before the last `write`
   * does not count again. If the whole tree has exited it throws at once.
   */
  waitForOutput(
    pattern: string | RegExp,
    options?: WaitOptions,
  ): Promise<string>;
  /**
   * Writes to the standard input of a program that was launched with
   * `stdin: "piped"`, and resolves once the pipe has taken all of it. A string
   * is written as UTF-8, and no line end is added. If the program has gone it
   * throws `Deno.errors.BrokenPipe`, and if the pipe stays full a `TimeoutError`.
   */
  write(text: string | Uint8Array, options?: WaitOptions): Promise<void>;
  /** Ends the piped standard input, after the writes that are still under way. */
  closeInput(options?: WaitOptions): Promise<void>;
  /** Waits for the program itself to exit, or with `tree` for all of its processes. A timeout or an abort leaves them running. */
  wait(options?: ExitOptions): Promise<ProgramResult>;
  /** Kills the whole tree, and resolves once it has exited. */
  kill(options?: WaitOptions): Promise<void>;
}
