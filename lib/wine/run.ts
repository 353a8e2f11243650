import { existsSync } from "node:fs";
import { untilAborted } from "../base/clock.ts";
import { UnsupportedPlatformError } from "../base/errors.ts";
import { boot } from "./boot.ts";
import { openSandbox, removeOutdatedEntries } from "./cache.ts";
import {
  coverageFolders,
  coverageToLinux,
  coverageToWine,
} from "./coverage.ts";
import { reserveDenoDir } from "./deno_dir.ts";
import { startDisplay } from "./display.ts";
import { toWindowsPath } from "./files.ts";
import { findWine } from "./installation.ts";
import { KeptPrefix } from "./kept_prefix.ts";
import { preparePrefix } from "./prefix.ts";
import type { Environment } from "./sandbox.ts";
import { startServer } from "./server.ts";
import { copyWindowsDeno } from "./windows_deno.ts";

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
const ENDED_BY_SIGINT = 130;

/** Runs the Windows build of Deno on a desktop of its own, and gives its exit code. */
export async function runInWine(
  args: readonly string[],
  options: WineRunOptions = {},
): Promise<number> {
  const { os, arch } = Deno.build;
  if (os !== "linux" || arch !== "x86_64") {
    throw new UnsupportedPlatformError(
      `Cannot run Wine: it needs Linux on x86_64, and this is ${os} on ${arch}`,
    );
  }
  await removeOutdatedEntries();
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
  { install = false, prefix, show, env, signal }: WineRunOptions,
): Promise<number> {
  using kept = prefix === undefined ? undefined : new KeptPrefix(prefix);
  await using stack = new AsyncDisposableStack();
  // It ends last, or a program that lost its display would print errors to our stderr.
  const screen = stack.use(openSandbox());
  const sandbox = stack.use(openSandbox());
  const wine = await findWine(sandbox, { install });
  const deno = await copyWindowsDeno(sandbox);
  const denoDir = stack.use(await reserveDenoDir(sandbox));
  // The folder is released only when nothing can be using it.
  stack.use(sandbox);
  const prefixReady = preparePrefix(sandbox, wine, kept);
  const displayReady = show ? {} : startDisplay(screen);
  // If one fails, the other must not go on during the clean-up.
  await Promise.allSettled([prefixReady, displayReady]);
  const variables: Environment = {
    ...await prefixReady,
    ...await displayReady,
    DENO_DIR: toWindowsPath(denoDir.path),
    DENO_NO_UPDATE_CHECK: "1",
    // A Linux path, which Windows Deno would warn about.
    NODE_EXTRA_CA_CERTS: undefined,
    ...env,
  };
  const server = await startServer(sandbox, wine, variables);
  if (kept) stack.defer(() => server.shutDown());
  const windows = await untilAborted(boot(sandbox, wine, variables), signal);
  const pidFile = `${sandbox.folder}/pid`;
  // deno-fmt-ignore
  const child = sandbox.spawn([
    ...wine.wrapper, "/bin/sh", "-c", WRITE_PID, pidFile, wine.loader, deno, ...args,
  ], { stdin: "inherit", env: variables });

  let interrupted = false;
  function interrupt(): void {
    interrupted = true;
    // Wine turns SIGINT into Ctrl-C. The wrapper would die of it instead.
    const pid = existsSync(pidFile) && Number(Deno.readTextFileSync(pidFile));
    if (pid && existsSync(`/proc/${pid}`)) Deno.kill(pid, "SIGINT");
    else Deno.exit(ENDED_BY_SIGINT);
  }
  Deno.addSignalListener("SIGINT", interrupt);
  stack.defer(() => Deno.removeSignalListener("SIGINT", interrupt));
  const { code } = await untilAborted(server.supervise(child.status), signal);
  if (code === 0 && windows.wasShutDown()) {
    throw new Error(
      "Cannot finish the run: a program forced Windows to restart or shut down",
    );
  }
  return interrupted && code === ENDED_BY_CTRL_C ? ENDED_BY_SIGINT : code;
}
