import { resolve } from "node:path";
import { describeSession } from "../session/describe.ts";
import { runInWine } from "../wine/run.ts";
import { type Command, parse, UsageError } from "./command.ts";

export const wine: Command = {
  summary: "Run the Windows build of Deno on Linux",
  takesProgram: true,
  help:
    `Usage: winrig wine [--install] [--prefix DIR] [--show] -- DENO_ARGUMENTS...

Runs Windows Deno under Wine, on a desktop of its own, and passes on its
output, Ctrl-C and exit code. The first run sets up Wine in the cache folder.

Options:
  --install     Install missing system packages, through sudo when not root
  --prefix DIR  Keep drive C: and the registry in DIR, for later runs
  --show        Show the desktop on your own display

Examples:
  winrig wine --install -- test -A
  winrig wine --prefix ~/myapp-prefix --show -- test -A
  winrig wine -- run --allow-ffi script.ts`,

  run(args, denoArgs): Promise<number> {
    if (denoArgs === undefined) {
      throw new UsageError(
        'Missing "--" before the arguments for Deno, as in: winrig wine -- test -A',
      );
    }
    const { values } = parse(args, {
      install: { type: "boolean" },
      prefix: { type: "string" },
      show: { type: "boolean" },
    });
    if (values.show) checkDisplay();
    const ignored = Deno.env.get("WINEPREFIX");
    if (
      ignored && resolve(ignored) !== (values.prefix && resolve(values.prefix))
    ) {
      console.error(
        "winrig: WINEPREFIX is ignored. A run gets a fresh prefix, or the one that --prefix DIR keeps",
      );
    }
    return runInWine(denoArgs, values);
  },
};

// Without a display, Wine would run the programs unseen.
function checkDisplay(): void {
  const { reason } = describeSession();
  if (reason) throw new Error(`Cannot show the Wine desktop: ${reason}`);
}
