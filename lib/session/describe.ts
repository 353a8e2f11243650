import { forPlatform } from "../base/platform.ts";
import { printable } from "../base/text.ts";
import { linuxSession } from "./linux/session.ts";
import type { SessionDescription } from "./types.ts";
import { win32Session } from "./win32/session.ts";

/**
 * Describes whether this process can use the desktop, why not if it cannot, and
 * its rights and console. Nothing is cached. Needs `--allow-ffi`.
 *
 * @throws {UnsupportedPlatformError} On systems other than Windows and Linux.
 * @example
 * ```ts
 * import { describeSession } from "@winrig/winrig";
 *
 * const { interactive, reason } = describeSession();
 * if (!interactive) console.error(reason);
 * ```
 */
export function describeSession(): SessionDescription {
  const found = forPlatform("describe the logon session", {
    windows: win32Session,
    linux: linuxSession,
  })();
  const redirected = {
    stdin: isRedirected(Deno.stdin),
    stdout: isRedirected(Deno.stdout),
    stderr: isRedirected(Deno.stderr),
  };
  return {
    interactive: found.reason === undefined,
    ...found,
    console: { ...found.console, redirected },
  };
}

function isRedirected(stream: { isTerminal(): boolean }): boolean {
  try {
    return !stream.isTerminal();
  } catch (error) {
    // The program has closed it.
    if (error instanceof Deno.errors.BadResource) return true;
    throw error;
  }
}

/** The logon session as it is now, one fact a line, for failure evidence. */
export function sessionReport(): string {
  const { console: { redirected, ...console }, ...session } = describeSession();
  const streams = Object.entries(redirected).filter(([, is]) => is);
  return Object.entries({
    ...session,
    "console attached": console.attached,
    "console closes on exit": console.closesOnExit,
    redirected: streams.map(([stream]) => stream).join(", ") || "none",
  })
    .filter(([, value]) => value !== undefined)
    .map(([fact, value]) => `${fact}: ${printable(String(value))}\n`)
    .join("");
}
