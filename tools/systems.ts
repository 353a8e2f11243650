import { untilAborted } from "../lib/base/clock.ts";
import { messageOf } from "../lib/base/text.ts";
import { openSandbox } from "../lib/wine/cache.ts";
import { startDisplay } from "../lib/wine/display.ts";
import { runInWine } from "../lib/wine/run.ts";
import type { Imports } from "./imports.ts";

export type System = "windows" | "linux";

/** Runs a Deno subcommand in the Deno of `system`, with a desktop, and gives the exit code. */
export async function runDeno(
  system: System,
  imports: Imports,
  [subcommand, ...args]: string[],
  signal?: AbortSignal,
): Promise<number> {
  const isNative = system === Deno.build.os;
  const { flags, env } = imports.settings(isNative ? "native" : "wine");
  const all = [subcommand!, ...flags, ...args];
  if (!isNative) return await runInWine(all, { install: true, env, signal });
  if (system === "windows") {
    const child = new Deno.Command(Deno.execPath(), { args: all, env, signal })
      .spawn();
    return (await untilAborted(child.status, signal)).code;
  }
  await using sandbox = openSandbox();
  const child = sandbox.spawn([Deno.execPath(), ...all], {
    env: { ...env, ...await startDisplay(sandbox) },
  });
  return (await untilAborted(child.status, signal)).code;
}

/** Runs a task, and exits with its code or its error's message. */
export async function runTask(task: () => Promise<number>): Promise<never> {
  const code = await task().catch((error) => {
    console.error("%s", messageOf(error));
    return 1;
  });
  Deno.exit(code);
}
