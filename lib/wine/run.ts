import { existsSync } from "node:fs";
import { untilAborted } from "../base/clock.ts";
import {
  coverageFolders,
  coverageToLinux,
  coverageToWine,
} from "./coverage.ts";
import { openWineDesktop, requireWineSystem } from "./desktop.ts";
import { setUpWine } from "./installation.ts";
import { PrefixFolder } from "./kept_prefix.ts";
import type { Environment } from "./sandbox.ts";

export interface WineRunOptions {
  /** Whether missing system packages may be installed. */
  install?: boolean;
  /** The folder of a prefix to keep. By default each run gets a fresh one. */
  prefix?: string;
  /** Whether the desktop appears on this process's display, instead of a hidden one. */
  show?: boolean;
  env?: Environment;
  /** Ends the program, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

const WRITE_PID = 'echo $$ >"$0" && exec "$@"';

// STATUS_CONTROL_C_EXIT, cut to the 8 bits of a Linux exit code.
const ENDED_BY_CTRL_C = 0x3a;
export const ENDED_BY_SIGINT = 130;

/** Runs the Windows build of Deno on a desktop of its own, and gives its exit code. */
export async function runInWine(
  args: readonly string[],
  options: WineRunOptions = {},
): Promise<number> {
  requireWineSystem();
  const coverage = coverageFolders(args, Deno.env.get("DENO_COVERAGE_DIR"));
  coverageToWine(coverage);
  try {
    return await run(args, options);
  } finally {
    await coverageToLinux(coverage, args);
  }
}

async function run(
  args: readonly string[],
  { install = false, prefix, ...options }: WineRunOptions,
): Promise<number> {
  using kept = prefix === undefined ? undefined : new PrefixFolder(prefix);
  await using desktop = await openWineDesktop(await setUpWine({ install }), {
    ...options,
    prefix: () => kept,
  });
  const pidFile = `${desktop.folder}/pid`;
  const child = desktop.startDeno(["/bin/sh", "-c", WRITE_PID, pidFile], args, {
    stdin: "inherit",
  });

  let interrupted = false;
  function interrupt(): void {
    interrupted = true;
    // Wine turns SIGINT into Ctrl-C. The wrapper would die of it instead.
    const pid = existsSync(pidFile) && Number(Deno.readTextFileSync(pidFile));
    if (pid && existsSync(`/proc/${pid}`)) Deno.kill(pid, "SIGINT");
    else Deno.exit(ENDED_BY_SIGINT);
  }
  Deno.addSignalListener("SIGINT", interrupt);
  using listening = new DisposableStack();
  listening.defer(() => Deno.removeSignalListener("SIGINT", interrupt));
  const code = await untilAborted(desktop.waitFor(child), options.signal);
  if (code === 0) desktop.checkRunning();
  return interrupted && code === ENDED_BY_CTRL_C ? ENDED_BY_SIGINT : code;
}
