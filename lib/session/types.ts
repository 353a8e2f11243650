import type { PeSubsystem } from "./pe_header.ts";

/** How far Windows trusts a process. One cannot send input to a higher one. */
export type IntegrityLevel = "untrusted" | "low" | "medium" | "high" | "system";

/** A process's console; on Linux, its controlling terminal. */
export interface ConsoleDescription {
  /** Whether it has one, even if no stream leads there. */
  readonly attached: boolean;
  /** Which standard streams are not a terminal. */
  readonly redirected: {
    readonly stdin: boolean;
    readonly stdout: boolean;
    readonly stderr: boolean;
  };
  /** Whether the console closes when this process exits, as after a double click. */
  readonly closesOnExit: boolean;
}

/** Where a process runs, and with what rights. */
export interface SessionDescription {
  /** Whether its windows can be seen, come to the front and get input. */
  readonly interactive: boolean;
  /** Why it is not interactive, and what to do about it; otherwise `undefined`. */
  readonly reason: string | undefined;
  /** The Windows session, 0 for services. On Linux, the audit session if there is one. */
  readonly sessionId: number | undefined;
  /** The window station, `"WinSta0"` for a user's. `undefined` on Linux. */
  readonly windowStation: string | undefined;
  /** The desktop in that window station, usually `"Default"`. On Linux, `DISPLAY`. */
  readonly desktop: string | undefined;
  /** Whether it is seen through Remote Desktop; on Linux, xrdp or a display on the network. */
  readonly remote: boolean;
  /** Whether this is Wine rather than Windows. */
  readonly wine: boolean;
  /**
   * Whether the account is in Administrators, elevated or not. On Linux,
   * whether it is root or in `sudo`, `wheel` or `admin`.
   */
  readonly administrator: boolean;
  /** Whether it has an administrator's rights now. On Linux, whether it is root. */
  readonly elevated: boolean;
  /** Its integrity level. `undefined` on Linux. */
  readonly integrity: IntegrityLevel | undefined;
  /** Whether the running executable is a console or a GUI program. `undefined` on Linux. */
  readonly subsystem: PeSubsystem | undefined;
  /** Its console. */
  readonly console: ConsoleDescription;
}

/** What a platform finds out; the rest is the same everywhere. */
export type PlatformSession =
  & Omit<SessionDescription, "interactive" | "console">
  & { readonly console: Omit<ConsoleDescription, "redirected"> };
