import { checkOptions, isRecord } from "../base/arguments.ts";
import { quote } from "../base/text.ts";
import { isEncoding } from "./encoding.ts";

/** How to start a program. */
export interface LaunchOptions {
  /** The arguments, which reach the program as written. No shell reads them. */
  args?: readonly string[];
  /**
   * The end of the command line, after `args` and exactly as typed, for programs
   * with quoting rules of their own: `INSTALLDIR="C:\My App"` for msiexec, or
   * `/S /D=C:\My App` for NSIS. Windows only.
   */
  rawArgs?: string;
  /** The working directory. Defaults to a shortcut's own, or else this process's. */
  cwd?: string | URL;
  /** Variables to add to the inherited environment. `undefined` removes one. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Inherit no environment, so that the program gets `env` alone. Defaults to `false`. */
  clearEnv?: boolean;
  /**
   * With `"capture"`, the default, stdin is empty and the output is kept. With
   * `"inherit"` the program uses this process's stdin, stdout and stderr.
   */
  stdio?: "capture" | "inherit";
  /** With `"piped"`, the program reads what is given to `write`. By default `stdio` decides. */
  stdin?: "piped";
  /**
   * The encoding of captured output: a `TextDecoder` label such as `"utf-8"`,
   * `"utf-16le"` or `"windows-1252"`, or on Windows `"oem"`, `"ansi"` or a code
   * page such as `"cp850"`. Defaults to `"auto"`, which tells UTF-8, UTF-16 and
   * the OEM code page apart, line by line.
   */
  encoding?: string;
  /**
   * Milliseconds that disposal waits for an exit after asking the program's
   * windows to close. Defaults to 2000. With `0` it is killed without asking.
   */
  closeTimeout?: number;
  /** Lets processes of the tree crash without failing the test. Defaults to `false`. */
  ignoreCrashes?: boolean;
}

export const DEFAULT_CLOSE_TIMEOUT = 2000;

const KEYS = [
  "args",
  "rawArgs",
  "cwd",
  "env",
  "clearEnv",
  "stdio",
  "stdin",
  "encoding",
  "closeTimeout",
  "ignoreCrashes",
];

/** Throws for what could not reach the program as written. */
export function checkLaunch(
  action: string,
  command: string | URL,
  options: LaunchOptions,
  extraKeys: readonly string[] = [],
): void {
  const keys = [...KEYS, ...extraKeys];
  function refuse(reason: string): never {
    throw new TypeError(`Cannot ${action}: ${reason}`);
  }
  // Values stay out of the messages: an argument or a variable may be a secret.
  function checkText(what: string, value: unknown): void {
    if (typeof value !== "string") refuse(`${what} is not a string`);
    if (value.includes("\0")) refuse(`${what} has a NUL in it`);
  }
  function checkPath(what: string, value: unknown): void {
    if (value === "") refuse(`${what} is empty`);
    if (!(value instanceof URL)) return checkText(what, value);
    if (value.protocol !== "file:") refuse(`${what} is not a file: URL`);
    checkText(what, toPath(value));
  }

  checkPath("the command", command);
  checkOptions(
    options,
    keys,
    (key) =>
      key === undefined
        ? `Cannot ${action}: the options must be an object, as in { args: [] }`
        : `Cannot ${action}: there is no option ${quote(key)}, only ${
          keys.join(", ")
        }`,
  );
  const {
    args = [],
    rawArgs = "",
    cwd = ".",
    env = {},
    stdio = "capture",
    stdin = "piped",
    encoding = "auto",
    closeTimeout = 0,
    ignoreCrashes = false,
  } = options;
  if (!Array.isArray(args)) refuse("args must be an array of strings");
  for (const [index, arg] of args.entries()) checkText(`args[${index}]`, arg);
  checkText("rawArgs", rawArgs);
  checkPath("cwd", cwd);
  if (!isRecord(env)) refuse("env must be an object of names and values");
  for (const [name, value = ""] of Object.entries(env)) {
    if (!/^[^=\0]+$/.test(name)) {
      refuse('a name in env is empty, or has a "=" or a NUL in it');
    }
    checkText(`the variable ${quote(name)}`, value);
  }
  if (stdio !== "capture" && stdio !== "inherit") {
    refuse(`stdio is ${Deno.inspect(stdio)}, not "capture" or "inherit"`);
  }
  if (stdin !== "piped") refuse(`stdin is ${Deno.inspect(stdin)}, not "piped"`);
  if (typeof ignoreCrashes !== "boolean") {
    refuse("ignoreCrashes is not a boolean");
  }
  if (!isEncoding(encoding)) {
    refuse(
      `encoding is ${
        Deno.inspect(encoding)
      }, not "auto", "oem", "ansi", a code page such as "cp850", or a label such as "utf-16le"`,
    );
  }
  if (typeof closeTimeout !== "number") refuse("closeTimeout is not a number");
  if (!(closeTimeout >= 0)) {
    throw new RangeError(
      `Cannot ${action}: closeTimeout is ${closeTimeout}, and must be 0 or more`,
    );
  }
}

export function toPath(path: string | URL): string {
  return typeof path === "string"
    ? path
    : process.getBuiltinModule("node:url").fileURLToPath(path);
}

export function launchAction(command: string | URL): string {
  return `launch ${quote(String(command))}`;
}
