import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { deleteFolder } from "../base/folder.ts";
import { type DesktopOptions, openWineDesktop } from "../wine/desktop.ts";
import type { Wine } from "../wine/server.ts";

/** Where test files run. Disposal ends those that still do. */
export interface Desktop extends AsyncDisposable {
  /** A scratch folder. */
  readonly folder: string;
  /** Runs Deno with its output in the file `log`, and gives its exit code. Rejects if the desktop has died. */
  runDeno(args: readonly string[], log: string): Promise<number>;
}

/** Runs the rest of a command line with its output in a file, since a program that a test leaves behind would hold a pipe open. */
export function loggingTo(log: string): string[] {
  return ["/bin/sh", "-c", 'exec "$@" >>"$0" 2>&1', log];
}

/** A new desktop under Wine. */
export async function wineDesktop(
  wine: Wine,
  options: DesktopOptions,
): Promise<Desktop> {
  const desktop = await openWineDesktop(wine, options);
  return {
    folder: desktop.folder,
    async runDeno(args, log): Promise<number> {
      const code = await desktop.waitFor(
        desktop.startDeno(loggingTo(log), args),
      );
      desktop.checkRunning();
      return code;
    },
    [Symbol.asyncDispose]: () => desktop[Symbol.asyncDispose](),
  };
}

/** The desktop that this process is on. */
export async function ownDesktop(
  env: Record<string, string>,
): Promise<Desktop> {
  const folder = await Deno.makeTempDir({ prefix: "winrig-" });
  const cleanUp = new AsyncDisposableStack();
  cleanUp.defer(() => deleteFolder(folder, "the run's scratch folder"));
  return {
    folder,
    async runDeno(args, log): Promise<number> {
      // `Deno.Command` cannot send output to a file.
      const output = openSync(log, "w");
      const child = spawn(Deno.execPath(), args, {
        env: { ...Deno.env.toObject(), ...env },
        stdio: ["ignore", output, output],
      });
      const exit = once(child, "exit").finally(() => closeSync(output));
      cleanUp.defer(async () => {
        child.kill();
        await exit.catch(() => {});
      });
      const [code] = await exit;
      return code ?? 1;
    },
    [Symbol.asyncDispose]: () => cleanUp.disposeAsync(),
  };
}
