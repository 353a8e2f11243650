// The checks of `doctor`, and the verdict for each outcome.
import { oldDenoMessage } from "../base/deno_version.ts";
import { isGranted, isWindows } from "../base/platform.ts";
import { messageOf } from "../base/text.ts";
import { findBrowser, thisMachine } from "../browser/executable.ts";
import { lacksWow64, WOW64_REMEDY } from "../process/win32/wow64.ts";
import { describeSession } from "../session/describe.ts";
import type { SessionDescription } from "../session/types.ts";
import { systemWine } from "../wine/installation.ts";
import { tryActivation, tryGlobalMutex, tryRunningObject } from "./probes.ts";

/** Only `"failed"` means that desktop tests cannot run. */
export type Verdict = "ok" | "warning" | "failed" | "skipped";

export interface Finding {
  readonly name: string;
  readonly verdict: Verdict;
  readonly detail: string;
  readonly remedy: string | undefined;
}

function finding(
  name: string,
  verdict: Verdict,
  detail: string,
  remedy?: string,
): Finding {
  return { name, verdict, detail, remedy };
}

/** Runs the checks one by one. Those that an earlier failure rules out are skipped. */
export async function* runChecks(desktopWait: number): AsyncGenerator<Finding> {
  const tooOld = oldDenoMessage();
  if (tooOld) return yield finding("Deno", "failed", tooOld);

  const permissions = checkPermissions();
  yield permissions;
  if (permissions.verdict === "failed") return;

  const session = describeSession();
  yield* checkSession(session);
  const wine = await checkWine(session);
  if (wine) yield wine;
  yield isGranted({ name: "env" }) && isGranted({ name: "read" })
    ? await attempt(
      ["browser", "warning"],
      () => findBrowser(thisMachine(), undefined),
      "Only browser tests need one.",
    )
    : finding("browser", "skipped", "it needs --allow-env and --allow-read");
  yield await attempt(
    ["global mutex", "failed"],
    tryGlobalMutex,
    isWindows
      ? "Run outside a sandbox or app container that hides the Global\\ namespace."
      : "Make the folder named above writable for this user.",
  );
  yield session.interactive
    ? await attempt(
      ["activation", "failed"],
      () => tryActivation(desktopWait),
      "Close whatever holds the foreground (`winrig windows --watch` shows it), " +
        (isWindows
          ? "and run at its elevation."
          : "or start a window manager."),
    )
    : finding("activation", "skipped", "it needs an interactive desktop");
  yield isWindows
    ? await attempt(
      ["running object", "failed"],
      tryRunningObject,
      "Check that the RPC and DCOM services run, and that this account may use COM.",
    )
    : finding(
      "running object",
      "skipped",
      "COM needs Windows or `winrig wine`",
    );
}

async function attempt(
  [name, onFailure]: [string, Verdict],
  probe: () => string | Promise<string | undefined>,
  remedy: string,
): Promise<Finding> {
  try {
    const outcome = await probe();
    if (outcome !== undefined) return finding(name, "ok", outcome);
    return finding(
      name,
      "skipped",
      "a running test has the desktop",
      "Run again when it is done, or with a longer --wait.",
    );
  } catch (error) {
    return finding(name, onFailure, messageOf(error), remedy);
  }
}

/** Checks the Wine that this runs under, or the system's if `winrig wine` would use it. */
async function checkWine(
  session: SessionDescription,
): Promise<Finding | undefined> {
  const name = "32-bit programs";
  const canLook = !isWindows &&
    (["env", "read", "run"] as const).every((name) => isGranted({ name }));
  const has32Bit = session.wine
    ? !lacksWow64()
    : canLook
    ? (await systemWine())?.has32Bit
    : undefined;
  if (has32Bit === undefined) return undefined;
  if (has32Bit) return finding(name, "ok", "Wine has its 32-bit DLLs");
  const detail = "Wine has no 32-bit DLLs, which most installers need";
  return finding(name, "warning", detail, `${WOW64_REMEDY}.`);
}

const PURPOSES = {
  run: "launching programs",
  env: "launching programs",
  read: "browsers",
  write: "failure evidence",
  net: "browsers",
} as const;

function checkPermissions(): Finding {
  if (!isGranted({ name: "ffi" })) {
    return finding(
      "permissions",
      "failed",
      "native calls are not allowed, so nothing else can be checked",
      "Run again with --allow-ffi, without a list of paths.",
    );
  }
  const missing = (Object.keys(PURPOSES) as (keyof typeof PURPOSES)[])
    .filter((name) => !isGranted({ name }));
  if (missing.length === 0) {
    return finding("permissions", "ok", "all that winrig uses");
  }
  return finding(
    "permissions",
    "warning",
    "enough for locks, windows and COM",
    `Add as needed: ${
      missing.map((name) => `--allow-${name} (${PURPOSES[name]})`).join(", ")
    }.`,
  );
}

export function checkSession(session: SessionDescription): Finding[] {
  return [
    checkDesktop(session),
    checkElevation(session),
    checkConsole(session),
  ];
}

function checkDesktop(session: SessionDescription): Finding {
  const { reason, sessionId, windowStation, desktop, remote, wine } = session;
  const name = "logon session";
  const where = [
    sessionId !== undefined && `session ${sessionId}`,
    desktop && `desktop ${windowStation ? `${windowStation}\\` : ""}${desktop}`,
    wine && "under Wine",
  ].filter(Boolean);
  const detail = [reason ? "not interactive" : "interactive", ...where].join(
    ", ",
  );
  if (reason) return finding(name, "failed", detail, reason);
  if (!remote || !windowStation) return finding(name, "ok", detail);
  return finding(
    name,
    "warning",
    `${detail}, through Remote Desktop`,
    "Keep its window open and not minimized, or hand the session to the console with tscon.",
  );
}

function checkElevation(session: SessionDescription): Finding {
  const { elevated, administrator, integrity } = session;
  const rights = elevated
    ? "elevated"
    : `not elevated, ${administrator ? "an" : "not an"} administrator`;
  const detail = integrity ? `${rights}, ${integrity} integrity` : rights;
  if (integrity === "low" || integrity === "untrusted") {
    const remedy =
      "Run at medium integrity: ordinary windows refuse this one's input.";
    return finding("elevation", "failed", detail, remedy);
  }
  if (!elevated || !integrity || session.wine) {
    return finding("elevation", "ok", detail);
  }
  const remedy = "Run tests at the elevation of the programs they attach to: " +
    "running objects of another elevation cannot be seen.";
  return finding("elevation", "warning", detail, remedy);
}

function checkConsole({ console }: SessionDescription): Finding {
  const streams = Object.entries(console.redirected)
    .filter(([, isRedirected]) => isRedirected).map(([stream]) => stream);
  const detail = `${console.attached ? "attached" : "none"}; redirected: ${
    streams.join(", ") || "nothing"
  }`;
  if (!console.closesOnExit || console.redirected.stdout) {
    return finding("console", "ok", detail);
  }
  const remedy =
    "It closes with this process. Start from a terminal to keep the output.";
  return finding("console", "warning", detail, remedy);
}
