import { resolve } from "node:path";
import { isWindows } from "../base/platform.ts";
import { describeSession } from "../session/describe.ts";
import { runInWine, type WineRunOptions } from "../wine/run.ts";
import { type Command, parse, UsageError } from "./command.ts";

/** The options of every command that can run Wine. */
export const WINE_OPTIONS = {
  install: { type: "boolean" },
  prefix: { type: "string" },
  show: { type: "boolean" },
} as const;

export type WineOptions = Pick<WineRunOptions, keyof typeof WINE_OPTIONS>;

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
    const { values } = parse(args, WINE_OPTIONS);
    checkWineOptions(values);
    return runInWine(denoArgs, values);
  },
};

/** On Windows, `--install` has nothing to do, so one command line serves both systems. */
export function checkWineOptions({ prefix, show }: WineOptions): void {
  if (isWindows) {
    if (prefix === undefined) return;
    throw new Error("Cannot use --prefix: it is Wine's, and this is Windows");
  }
  // Without a display, Wine would run the programs unseen.
  const reason = show && describeSession().reason;
  if (reason) throw new Error(`Cannot show the Wine desktop: ${reason}`);
  const ignored = Deno.env.get("WINEPREFIX");
  if (ignored && resolve(ignored) !== (prefix && resolve(prefix))) {
    console.error(
      "winrig: WINEPREFIX is ignored. A run gets a fresh prefix, or the one that --prefix DIR keeps",
    );
  }
}
