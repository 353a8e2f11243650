import { UnsupportedPlatformError } from "../base/errors.ts";
import { isGranted, isWindows } from "../base/platform.ts";
import { quote } from "../base/text.ts";
import type { Launcher, LaunchPlan, Variable } from "../process/backend.ts";
import {
  launchAction,
  type LaunchOptions,
  toPath,
} from "../process/options.ts";
import { explainNotFound, msiexecAdvice, variableAdvice } from "./advice.ts";
import { findProgram } from "./find_program.ts";
import { followShortcut, isShortcut } from "./shortcut.ts";

/**
 * Finds the program and checks that it may be run. The path that is checked is
 * the path that is started: the system is never left to search again.
 */
export function planLaunch(
  launcher: Launcher,
  target: string | URL,
  options: LaunchOptions,
  action: string = launchAction(target),
): LaunchPlan {
  const command = toPath(target);
  const { args = [], rawArgs, env = {}, clearEnv, stdio, stdin } = options;
  if (rawArgs && launcher.os !== "windows") {
    throw new UnsupportedPlatformError(
      `Cannot ${action}: rawArgs needs Windows, since a Linux program gets a list and no command line; use args`,
    );
  }
  function directory(what: string, path: string): string {
    const absolute = launcher.absolute(path, Deno.cwd());
    if (launcher.isDirectory(absolute)) return absolute;
    const advice = variableAdvice(path);
    throw new Deno.errors.NotFound(
      `Cannot ${action}: ${what} ${
        quote(absolute)
      } does not exist, or is not a folder${advice ? `; ${advice}` : ""}`,
    );
  }
  const cwd = directory("the working directory", toPath(options.cwd ?? "."));

  const keyOf = launcher.variableKey;
  const inherited = launcher.environment();
  let environment = changeEnvironment(clearEnv ? [] : inherited, env, keyOf);
  const pathOf = (variables: Variable[]): Variable =>
    variables.find(([name]) => keyOf(name) === "PATH") ?? ["PATH", ""];
  const [, searchPath] = pathOf([...environment, ...inherited]);
  const search = { launcher, cwd, searchPath };
  const found = findProgram(command, search);
  if (found === undefined) {
    const nearby = launcher.absolute(command, cwd);
    // With a space it may be a whole command line, which has its own advice.
    if (!/\s/.test(command) || launcher.isProgram(nearby)) {
      refuseInstallerPackage(action, nearby);
    }
    throw new Deno.errors.NotFound(
      `Cannot ${action}: ${explainNotFound(command, search)}`,
    );
  }
  if (found.extraPath && !clearEnv) {
    const [name, folders] = pathOf(environment);
    const changes = { [name]: `${found.extraPath};${folders}` };
    environment = changeEnvironment(environment, changes, keyOf);
  }

  const shortcut = isShortcut(found.path)
    ? followShortcut(action, found.path, launcher)
    : undefined;
  const { path } = shortcut ?? found;
  refuseInstallerPackage(action, path);
  checkRunPermission(action, path, env);
  return {
    action: shortcut ? `${action}, a shortcut to ${quote(path)}` : action,
    command,
    path,
    shortcutArgs: shortcut?.args,
    args,
    rawArgs,
    cwd: options.cwd === undefined && shortcut?.cwd
      ? directory("the shortcut's working directory", shortcut.cwd)
      : cwd,
    environment,
    capture: stdio !== "inherit",
    pipeInput: stdin === "piped",
    watchCrashes: !options.ignoreCrashes,
  };
}

function refuseInstallerPackage(action: string, path: string): void {
  const advice = msiexecAdvice(path);
  if (advice) throw new TypeError(`Cannot ${action}: ${advice}`);
}

function changeEnvironment(
  inherited: readonly Variable[],
  changes: Record<string, string | undefined>,
  keyOf: (name: string) => string,
): Variable[] {
  const variables = new Map(inherited.map((entry) => [keyOf(entry[0]), entry]));
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) variables.delete(keyOf(name));
    else variables.set(keyOf(name), [name, value]);
  }
  return [...variables.values()];
}

// Deno compares a denied name with a file's stem, so on Windows it lets cmd.exe
// through --deny-run=cmd.exe. One more extension makes the whole name the stem.
function isDeniedByFileName(path: string): boolean {
  return isWindows &&
    Deno.permissions.querySync({ name: "run", command: `${path}.exe` })
        .state === "denied";
}

// The program is started through FFI, which Deno's own check never sees.
function checkRunPermission(
  action: string,
  path: string,
  env: Record<string, string | undefined>,
): void {
  if (!isGranted({ name: "run", command: path }) || isDeniedByFileName(path)) {
    throw new Deno.errors.NotCapable(
      `Cannot ${action}: it needs run access to ${
        quote(path)
      }; grant it with --allow-run, and do not take it away with --deny-run`,
    );
  }
  // As in Deno.Command: these would load other code into a permitted program.
  const loader = Object.keys(env).find((name) =>
    /^(DY)?LD_/i.test(name) && env[name]
  );
  if (loader === undefined) return;
  const { state, partial } = Deno.permissions.querySync({ name: "run" });
  if (state !== "granted" || partial) {
    throw new Deno.errors.NotCapable(
      `Cannot ${action}: setting ${
        quote(loader)
      } needs --allow-run without a list of programs, and no --deny-run`,
    );
  }
}
