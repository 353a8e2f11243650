import { parseArgs, type ParseArgsOptionsConfig } from "node:util";
import { messageOf } from "../base/text.ts";

/** One command of the command line. */
export interface Command {
  /** One line, for the list of commands. */
  readonly summary: string;
  /** Usage, options and examples. */
  readonly help: string;
  /** Whether words for another program may follow `--`. */
  readonly takesProgram?: boolean;
  /** Takes the words before `--` and those after it, and gives the exit code. */
  run(args: string[], rest: string[] | undefined): Promise<number> | number;
}

/** The command line was wrong, as opposed to the command having failed. */
export class UsageError extends Error {}

type Parsed<Options extends ParseArgsOptionsConfig> = ReturnType<
  typeof parseArgs<{ options: Options; allowPositionals: true }>
>;

/** Parses a command's options, and as many plain arguments as `names` has. */
export function parse<const Options extends ParseArgsOptionsConfig>(
  args: string[],
  options: Options,
  names: string[] = [],
): Parsed<Options> {
  let parsed: Parsed<Options>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    // The rest of Node's advice is about `--`, which means something else here.
    throw new UsageError(messageOf(error).split(/\.\s/)[0]);
  }
  const { length } = parsed.positionals;
  if (length < names.length) throw new UsageError(`Missing ${names[length]}`);
  if (length > names.length) {
    throw new UsageError(
      `Unexpected argument "${parsed.positionals[names.length]}"`,
    );
  }
  return parsed;
}
