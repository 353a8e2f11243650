import { isWindows } from "../base/platform.ts";
import { quote } from "../base/text.ts";
import { loadShortcut } from "../com/shell_link.ts";
import type { Launcher } from "../process/backend.ts";

export interface Shortcut {
  /** The target. */
  readonly path: string;
  /** A piece of command line. */
  readonly args: string;
  /** Empty if it names none. */
  readonly cwd: string;
}

export function isShortcut(path: string): boolean {
  return isWindows && /\.lnk$/i.test(path);
}

/** Reads the shortcut in `file`, whose target must exist. It is not searched for, as Explorer would. */
export function followShortcut(
  action: string,
  file: string,
  launcher: Launcher,
): Shortcut {
  const { target, args, cwd } = loadShortcut(action, file);
  if (target === "") {
    throw new Deno.errors.NotFound(
      `Cannot ${action}: the shortcut's target is not a file, as for a Store app or a Control Panel item`,
    );
  }
  const path = launcher.absolute(target, `${file}\\..`);
  if (launcher.isProgram(path)) return { path, args, cwd };
  throw new Deno.errors.NotFound(
    `Cannot ${action}: it is a shortcut to ${
      quote(path)
    }, and there is no executable file there`,
  );
}
