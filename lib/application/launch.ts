import { isWindows } from "../base/platform.ts";
import { step } from "../base/step.ts";
import { untracked } from "../base/tracker.ts";
import { outputDecoder } from "../process/encoding.ts";
import {
  checkLaunch,
  DEFAULT_CLOSE_TIMEOUT,
  launchAction,
  type LaunchOptions,
} from "../process/options.ts";
import { processBackend } from "../process/platform.ts";
import { openThreadToken } from "../session/win32/token.ts";
import { TOKEN_QUERY } from "../win32/advapi32.ts";
import type { Application } from "./application.ts";
import { Launched } from "./launched.ts";
import { planLaunch } from "./plan.ts";

/**
 * Starts a program whose process tree cannot outlive its {@linkcode
 * Application} or this process. `command` is a path, or a name on the PATH. On
 * Windows it can also be a name under App Paths, or a `.lnk` shortcut. Needs
 * `--allow-ffi`.
 *
 * @throws {Deno.errors.NotFound} If the program or `cwd` does not exist.
 * @throws {Deno.errors.NotCapable} Without `--allow-run` for the program.
 * @throws {Error} Inside `runAs`, whose identity the program would not get.
 * @example
 * ```ts
 * import { launch } from "@winrig/winrig";
 *
 * await using app = await launch("./MyApp.exe", { args: ["my notes.txt"] });
 * const editor = await app.window();
 * console.log(editor.title);
 * ```
 */
export async function launch(
  command: string | URL,
  options: LaunchOptions = {},
): Promise<Application> {
  const action = launchAction(command);
  checkLaunch(action, command, options);
  const { encoding = "auto", closeTimeout = DEFAULT_CLOSE_TIMEOUT } = options;
  // deno-lint-ignore require-await -- so that every failure is a rejection
  return await step(action, {}, async () => {
    const { launcher } = processBackend(action);
    if (isWindows) requireOwnIdentity(action);
    const plan = planLaunch(launcher, command, options);
    const decoders = {
      stdout: outputDecoder(action, encoding),
      stderr: outputDecoder(action, encoding),
    };
    // A leak is reported as the application, and not also as each of its handles.
    const job = untracked(() => launcher.start(plan));
    return new Launched(plan, job, decoders, closeTimeout);
  });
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
