import { runInWine } from "../wine/run.ts";
import { type Command, parse, UsageError } from "./command.ts";

export const wine: Command = {
  summary: "Run the Windows build of Deno on Linux",
  takesProgram: true,
  help: `Usage: winrig wine [--install] -- DENO_ARGUMENTS...

Runs Windows Deno under Wine, on a desktop of its own, and passes on its
output, Ctrl-C and exit code. The first run sets up Wine in the cache folder.

Options:
  --install  Install missing system packages, through sudo when not root

Examples:
  winrig wine --install -- test -A
  winrig wine -- run --allow-ffi script.ts`,

  run(args, denoArgs): Promise<number> {
    if (denoArgs === undefined) {
      throw new UsageError(
        'Missing "--" before the arguments for Deno, as in: winrig wine -- test -A',
      );
    }
    const { values } = parse(args, { install: { type: "boolean" } });
    return runInWine(denoArgs, values);
  },
};
