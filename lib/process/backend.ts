// What a platform must provide to launch programs.
import type { Crash } from "./crash.ts";

export type Variable = readonly [name: string, value: string];

/** A launch that has been checked, with its paths made absolute. */
export interface LaunchPlan {
  readonly action: string;
  /** The program as the user named it. */
  readonly command: string;
  readonly path: string;
  /** A shortcut's arguments: a piece of command line, which goes before `args` as it is. */
  readonly shortcutArgs?: string;
  readonly args: readonly string[];
  /** A piece of command line, which goes after `args` as it is. */
  readonly rawArgs?: string;
  readonly cwd: string;
  readonly environment: readonly Variable[];
  readonly capture: boolean;
  readonly pipeInput: boolean;
  readonly watchCrashes: boolean;
}

/** Reads what is waiting in a pipe, without blocking, and gives the number of bytes. */
export type PipeReader = (buffer: Uint8Array) => number;

/** The end of a pipe that this process writes to. */
export interface PipeWriter {
  /** Writes what fits, without blocking, and gives the number of bytes. */
  write(bytes: Uint8Array): number | "broken";
  close(): void;
}

/** A program and all that it starts. They end when this is disposed, or this process dies. */
export interface Job extends Disposable {
  readonly pid: number;
  /** `undefined` unless output is captured. */
  readonly pipes: { stdout: PipeReader; stderr: PipeReader } | undefined;
  /** `undefined` unless input is piped. */
  readonly input: PipeWriter | undefined;
  /** The program's exit code; `undefined` while it runs. */
  exitCode(): number | undefined;
  /** The pids of the processes that have not yet ended. */
  members(): number[];
  /** The processes that have crashed so far, oldest first, if the plan watches for them. */
  crashes(): Promise<readonly Crash[]>;
  /** Starts to end the members. Repeat it until none is left. */
  kill(): void;
}

export interface Launcher {
  readonly os: "windows" | "linux";
  environment(): Variable[];
  /** Equal for two spellings of one variable's name. */
  variableKey(name: string): string;
  /** The absolute form of `path`, which may be relative to `base`. */
  absolute(path: string, base: string): string;
  /** Whether `command` is a path, and so is not looked for on the PATH. */
  isPath(command: string): boolean;
  isAbsolute(path: string): boolean;
  /** The file names that `command` may resolve to, best first. */
  fileNames(command: string): string[];
  isProgram(path: string): boolean;
  isDirectory(path: string): boolean;
  start(plan: LaunchPlan, signal?: AbortSignal): Job | Promise<Job>;
}

/** Splits `NAME=value`. Windows has hidden names that start with `=`, such as `=C:`. */
export function parseVariables(entries: readonly string[]): Variable[] {
  return entries.flatMap((entry) => {
    const equals = entry.indexOf("=", 1);
    return equals === -1
      ? []
      : [[entry.slice(0, equals), entry.slice(equals + 1)] as const];
  });
}
