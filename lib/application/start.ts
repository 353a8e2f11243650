import { isWindows } from "../base/platform.ts";
import { untracked } from "../base/tracker.ts";
import { outputDecoder } from "../process/encoding.ts";
import type { LaunchOptions } from "../process/options.ts";
import { processBackend } from "../process/platform.ts";
import { openThreadToken } from "../session/win32/token.ts";
import { TOKEN_QUERY } from "../win32/advapi32.ts";
import { requireDotnetFramework } from "./dotnet_framework.ts";
import { Launched } from "./launched.ts";
import { planLaunch } from "./plan.ts";
import { Program } from "./program.ts";

/** Starts a program, with options that have been checked. */
export async function start(
  action: string,
  command: string | URL,
  options: LaunchOptions,
  signal: AbortSignal | undefined,
): Promise<Launched> {
  const { launcher } = processBackend(action);
  if (isWindows) requireOwnIdentity(action);
  const plan = planLaunch(launcher, command, options, action);
  if (isWindows) requireDotnetFramework(action, plan.path);
  const { encoding = "auto" } = options;
  const decoders = {
    stdout: outputDecoder(action, encoding),
    stderr: outputDecoder(action, encoding),
  };
  // A leak is reported as the application, and not also as each of its handles.
  const job = await untracked(() => launcher.start(plan, signal));
  return new Launched(new Program(plan, job, decoders), options);
}

/** A new process gets this process's token, whatever the thread impersonates. */
function requireOwnIdentity(action: string): void {
  using impersonated = openThreadToken(TOKEN_QUERY);
  if (!impersonated) return;
  throw new Error(
    `Cannot ${action}: inside runAs the program would still have this process's ` +
      "identity and rights. To test it as another user, run the tests as that user",
  );
}
