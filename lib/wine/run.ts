import { existsSync } from "node:fs";
import { untilAborted } from "../base/clock.ts";
import { UnsupportedPlatformError } from "../base/errors.ts";
import { openSandbox } from "./cache.ts";
import { startDisplay } from "./display.ts";
import { toWindowsPath } from "./files.ts";
import { findWine } from "./installation.ts";
import { createPrefix } from "./prefix.ts";
import type { Environment } from "./sandbox.ts";
import { startServer } from "./server.ts";
import { reserveDenoDir, windowsDeno } from "./windows_deno.ts";

export interface WineRunOptions {
  /** Whether missing system packages may be installed. */
  install?: boolean;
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
  { install = false, env, signal }: WineRunOptions = {},
): Promise<number> {
  const { os, arch } = Deno.build;
  if (os !== "linux" || arch !== "x86_64") {
    throw new UnsupportedPlatformError(
      `Cannot run Wine: it needs Linux on x86_64, and this is ${os} on ${arch}`,
    );
  }
  await using stack = new AsyncDisposableStack();
  // It ends last, or a program that lost its display would print errors to our stderr.
  const screen = stack.use(openSandbox());
  const sandbox = stack.use(openSandbox());
  const wine = await findWine(sandbox, { install });
  const deno = await windowsDeno();
  const denoDir = stack.use(await reserveDenoDir(sandbox));
  // The folder is released only when nothing can be using it.
  stack.use(sandbox);
  const variables: Environment = {
    ...await createPrefix(sandbox, wine),
    ...await startDisplay(screen),
    DENO_DIR: toWindowsPath(denoDir.path),
    DENO_NO_UPDATE_CHECK: "1",
    // A Linux path, which Windows Deno would warn about.
    NODE_EXTRA_CA_CERTS: undefined,
    ...env,
  };
  const server = await startServer(sandbox, wine, variables);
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
  return interrupted && code === ENDED_BY_CTRL_C ? ENDED_BY_SIGINT : code;
}
