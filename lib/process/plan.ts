import { isGranted, isWindows } from "../base/platform.ts";
import { findOnPath } from "../base/search_path.ts";
import { quote } from "../base/text.ts";
import type { Launcher, LaunchPlan, Variable } from "./backend.ts";
import { launchAction, type LaunchOptions, toPath } from "./options.ts";

/**
 * Finds the program and checks that it may be run. The path that is checked is
 * the path that is started: the system is never left to search again.
 */
export function planLaunch(
  launcher: Launcher,
  target: string | URL,
  options: LaunchOptions,
): LaunchPlan {
  const action = launchAction(target);
  const command = toPath(target);
  const { env = {} } = options;
  const cwd = launcher.absolute(toPath(options.cwd ?? "."), Deno.cwd());
  if (!launcher.isDirectory(cwd)) {
    throw new Deno.errors.NotFound(
      `Cannot ${action}: the working directory ${
        quote(cwd)
      } does not exist, or is not a folder`,
    );
  }

  const inherited = launcher.environment();
  const environment = changeEnvironment(
    options.clearEnv ? [] : inherited,
    env,
    launcher.variableKey,
  );
  const searchPath = [...environment, ...inherited]
    .find(([name]) => launcher.variableKey(name) === "PATH")?.[1] ?? "";
  const path = findProgram(launcher, command, cwd, searchPath);
  if (path === undefined) {
    const reason = launcher.isPath(command)
      ? `there is no executable file at ${
        quote(launcher.absolute(command, cwd))
      }`
      : "no program of that name is on the PATH";
    throw new Deno.errors.NotFound(`Cannot ${action}: ${reason}`);
  }
  checkRunPermission(action, path, env);

  const { args = [], stdio } = options;
  return {
    action,
    command,
    path,
    args,
    cwd,
    environment,
    capture: stdio !== "inherit",
  };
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

// A bare name is never taken from the working directory.
function findProgram(
  launcher: Launcher,
  command: string,
  cwd: string,
  searchPath: string,
): string | undefined {
  const names = launcher.fileNames(command);
  const absolute = (path: string): string => launcher.absolute(path, cwd);
  if (launcher.isPath(command)) {
    return names.map(absolute).find(launcher.isProgram);
  }
  const found = findOnPath(names, {
    os: launcher.os,
    path: searchPath,
    isProgram: (path) =>
      launcher.isAbsolute(path) && launcher.isProgram(absolute(path)),
  });
  return found && absolute(found);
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
