import { step } from "../base/step.ts";
import type { WaitOptions } from "../base/wait.ts";
import {
  checkLaunch,
  launchAction,
  type LaunchOptions,
} from "../process/options.ts";
import type { Application } from "./application.ts";
import { start } from "./start.ts";

/**
 * Starts a program whose process tree cannot outlive its {@linkcode
 * Application} or this process. `command` is a path, or a name on the PATH. On
 * Windows it can also be a name under App Paths, or a `.lnk` shortcut. Needs
 * `--allow-ffi`.
 *
 * @throws {Deno.errors.NotFound} If the program or `cwd` does not exist.
 * @throws {Deno.errors.NotCapable} Without `--allow-run` for the program.
 * @throws {TypeError} For an `.msi`, with the call of msiexec that installs it.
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
  return await step<WaitOptions, Application>(
    action,
    {},
    ({ signal }) => start(action, command, options, signal),
  );
}
