import { step } from "../base/step.ts";
import { quote } from "../base/text.ts";
import { timeoutOf, WAIT_KEYS, type WaitOptions } from "../base/wait.ts";
import { checkLaunch, type LaunchOptions } from "../process/options.ts";
import type { ProgramResult } from "./application.ts";
import { Launched } from "./launched.ts";
import { start } from "./start.ts";

/** Options for {@linkcode run}. */
export interface RunOptions extends Omit<LaunchOptions, "stdin">, WaitOptions {}

// Installers take their time.
const DEFAULT_RUN_TIMEOUT = 120_000;

/**
 * Starts a program as {@linkcode launch} does, and waits until it and all that
 * it started have exited. So an uninstaller that hands over to a copy of itself
 * is done too. The exit code is the first program's, and none is an error.
 * `timeout` defaults to 120000 ms.
 *
 * @throws {TimeoutError} With the processes that still ran, once they are ended.
 * @throws {Error} What `launch` throws.
 * @example
 * ```ts
 * import { run } from "@winrig/winrig";
 *
 * const { code } = await run("msiexec", {
 *   rawArgs: '/i MyApp.msi /qn INSTALLDIR="C:\\My App"',
 * });
 * ```
 */
export async function run(
  command: string | URL,
  options: RunOptions = {},
): Promise<ProgramResult> {
  const action = `run ${quote(String(command))}`;
  checkLaunch(action, command, options, WAIT_KEYS);
  if ((options as LaunchOptions).stdin !== undefined) {
    throw new TypeError(
      `Cannot ${action}: nothing could write to its stdin; use launch`,
    );
  }
  const timeout = timeoutOf(options, DEFAULT_RUN_TIMEOUT);
  return await step(action, options, async ({ signal }) => {
    signal?.throwIfAborted();
    await using app = await start(action, command, options, signal);
    const result = await app.wait({ tree: true, timeout, signal });
    await Launched.release(app);
    return result;
  });
}
