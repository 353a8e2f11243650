import { parseArgs, type ParseArgsOptionsConfig } from "node:util";
import { messageOf } from "../base/text.ts";

export interface Command {
  readonly summary: string;
  readonly help: string;
  /** Whether arguments for another program may follow `--`. */
  readonly takesProgram?: boolean;
  /** Takes the arguments before `--` and those after it, and gives the exit code. */
  run(args: string[], rest: string[] | undefined): Promise<number> | number;
}

/** The command line was wrong, as opposed to the command having failed. */
export class UsageError extends Error {}

type Parsed<Options extends ParseArgsOptionsConfig> = ReturnType<
  typeof parseArgs<{ options: Options; allowPositionals: true }>
>;

/** Parses a command's options, and as many plain arguments as `names` has. The last name may end in `...`. */
export function parse<const Options extends ParseArgsOptionsConfig>(
  args: string[],
  options: Options,
  names: string[] = [],
): Parsed<Options> {
  let parsed: Parsed<Options>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    // The rest of Node's message is about `--`, which means something else here.
    throw new UsageError(messageOf(error).split(/\.\s/)[0]);
  }
  const { length } = parsed.positionals;
  if (length < names.length) throw new UsageError(`Missing ${names[length]}`);
  if (length > names.length && !names.at(-1)?.endsWith("...")) {
    throw new UsageError(
      `Unexpected argument "${parsed.positionals[names.length]}"`,
    );
  }
  return parsed;
}

export const PATTERN_HELP =
  "A PATTERN matches the whole text, or is a regular expression such as /notepad/i.";

/** An option's text, or its regular expression if it is written between slashes. */
export function patternOption(
  name: string,
  text: string | undefined,
): string | RegExp | undefined {
  const [, source, flags] = /^\/(.+)\/([imsuv]*)$/s.exec(text ?? "") ?? [];
  if (source === undefined) return text;
  try {
    return new RegExp(source, flags);
  } catch (error) {
    throw new UsageError(`--${name}: ${messageOf(error)}`);
  }
}

/** An option's whole number, in decimal or hexadecimal. */
export function integerOption(
  name: string,
  text: string | undefined,
): number | undefined {
  if (text === undefined) return undefined;
  const value = /^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : NaN;
  if (value <= 0xffffffff) return value;
  throw new UsageError(
    `--${name} takes a whole number from 0 to 4294967295, not "${text}"`,
  );
}
