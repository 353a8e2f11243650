import { untracked } from "../base/tracker.ts";
import { processBackend } from "../process/platform.ts";
import type { Application } from "./application.ts";
import { Launched } from "./launched.ts";
import {
  checkLaunch,
  DEFAULT_CLOSE_TIMEOUT,
  launchAction,
  type LaunchOptions,
} from "../process/options.ts";
import { planLaunch } from "../process/plan.ts";

/**
 * Starts a program whose process tree cannot outlive its {@linkcode
 * Application} or this process. `command` is a path, or a name on the PATH.
 * Needs `--allow-ffi`.
 *
 * @throws {Deno.errors.NotFound} If the program or `cwd` does not exist.
 * @throws {Deno.errors.NotCapable} Without `--allow-run` for the program.
 * @example
 * ```ts
 * import { launch } from "@winrig/winrig";
 *
 * await using notepad = await launch("notepad.exe", { args: ["my notes.txt"] });
 * const editor = await notepad.window({ className: "Notepad" });
 * console.log(editor.title);
 * ```
 */
// deno-lint-ignore require-await -- so that every failure is a rejection
export async function launch(
  command: string | URL,
  options: LaunchOptions = {},
): Promise<Application> {
  const action = launchAction(command);
  checkLaunch(action, command, options);
  const { launcher } = processBackend(action);
  const plan = planLaunch(launcher, command, options);
  // A leak is reported as the application, and not also as each of its handles.
  const job = untracked(() => launcher.start(plan));
  return new Launched(plan, job, options.closeTimeout ?? DEFAULT_CLOSE_TIMEOUT);
}
