/**
 * The process tree, and launched programs that cannot outlive their test.
 *
 * @module
 */

import "./lib/base/require_deno.ts";

export * from "./fixtures/application.ts";
export type {
  Application,
  ExitOptions,
  ProgramResult,
} from "./lib/application/application.ts";
export { launch } from "./lib/application/launch.ts";
export { run, type RunOptions } from "./lib/application/run.ts";
export * from "./lib/base/errors.ts";
export type { WaitOptions } from "./lib/base/wait.ts";
export { Win32Error } from "./lib/ffi/errors.ts";
export {
  ancestors,
  descendants,
  findAncestor,
  listProcesses,
  parentPid,
  type ProcessEntry,
  type ProcessInfo,
  processName,
} from "./lib/process/tree.ts";
export type { LaunchOptions } from "./lib/process/options.ts";
