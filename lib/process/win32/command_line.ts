import { quote } from "../../base/text.ts";
import type { LaunchPlan } from "../backend.ts";

type Invocation = Pick<
  LaunchPlan,
  "action" | "path" | "shortcutArgs" | "args" | "rawArgs"
>;

const MAX_COMMAND_LINE = 32_766;
const MAX_BATCH_LINE = 8191;
// A piece of command line in which cmd.exe acts on nothing.
const TEXT_TO_CMD = /^([^"%&|<>^\p{Cc}]|"[^"%\p{Cc}]*")*$/u;

export function isBatchFile(path: string): boolean {
  // Windows ignores dots and spaces at the end of a name.
  return /\.(bat|cmd)[. ]*$/i.test(path);
}

/** The line that the C runtime and `CommandLineToArgvW` split back into `args`. */
export function programLine(invocation: Invocation): string {
  const { action, shortcutArgs = "", args, rawArgs } = invocation;
  const quotes = shortcutArgs.replace(/\\[\\"]/g, "").split('"').length - 1;
  if (quotes % 2 === 1 && (args.length > 0 || rawArgs)) {
    throw new TypeError(
      `Cannot ${action}: the shortcut's arguments leave a quote open, which would swallow args`,
    );
  }
  const line = joinWords(invocation, args.map(quoteArgument));
  return checkLength(action, line, MAX_COMMAND_LINE);
}

function joinWords(
  { path, shortcutArgs, rawArgs }: Invocation,
  words: readonly string[],
): string {
  return [`"${path}"`, shortcutArgs, ...words, rawArgs].filter(Boolean).join(
    " ",
  );
}

// Backslashes are literal, except in a run that ends at a quote.
function quoteArgument(arg: string): string {
  if (/^[^\s"]+$/.test(arg)) return arg;
  const escaped = arg.replace(
    /(\\*)("|$|[^\\])/g,
    (all, slashes: string, next: string) =>
      next === '"'
        ? `${slashes}${slashes}\\"`
        : next === ""
        ? slashes + slashes
        : all,
  );
  return `"${escaped}"`;
}

/**
 * The line on which `shell`, which is cmd.exe, runs a batch file. No escape
 * works both for a file that reads `%~1` and for one that passes `%*` on, so an
 * argument that would need one is refused.
 */
export function batchLine(invocation: Invocation, shell: string): string {
  const { action, path, shortcutArgs = "", args, rawArgs = "" } = invocation;
  function refuse(reason: string): never {
    throw new TypeError(
      `Cannot ${action}: ${reason}. Launch the program that the batch file starts, or pass the value in env`,
    );
  }
  if (path.includes("%")) refuse('cmd.exe would expand the "%" in its path');
  if (!TEXT_TO_CMD.test(shortcutArgs)) {
    refuse("cmd.exe would read part of the shortcut's arguments as a command");
  }
  if (!TEXT_TO_CMD.test(rawArgs)) {
    refuse("cmd.exe would read part of rawArgs as a command or a variable");
  }
  const words = args.map((arg, index) => {
    const unsafe = arg.match(/["%\p{Cc}]/u)?.[0];
    if (unsafe) {
      const shown = unsafe === '"' ? "a quote" : quote(unsafe);
      refuse(
        `args[${index}] has ${shown} in it, which cmd.exe would not hand to a batch file as written`,
      );
    }
    if (/^[\w#$*+\-./:?@\\]+$/.test(arg)) return arg;
    if (arg.endsWith("\\")) {
      refuse(
        `args[${index}] needs quotes and ends in a backslash, which a batch file cannot pass on as written`,
      );
    }
    return `"${arg}"`;
  });
  // /d skips AutoRun commands, /v:off keeps "!" literal, /s strips just the outer quotes.
  const line = `"${shell}" /d /e:on /v:off /s /c "${
    joinWords(invocation, words)
  }"`;
  return checkLength(action, line, MAX_BATCH_LINE);
}

function checkLength(action: string, line: string, limit: number): string {
  if (line.length <= limit) return line;
  throw new RangeError(
    `Cannot ${action}: the command line has ${line.length} characters, and Windows allows ${limit}`,
  );
}
