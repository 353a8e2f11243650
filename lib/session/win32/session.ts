import { Win32Error } from "../../ffi/errors.ts";
import { fromWide } from "../../ffi/wide.ts";
import { isWine } from "../../process/win32/wine.ts";
import { kernel32 } from "../../win32/kernel32.ts";
import {
  SM_CMONITORS,
  SM_REMOTESESSION,
  UOI_FLAGS,
  UOI_IO,
  UOI_NAME,
  user32,
  USEROBJECTFLAGS,
  WSF_VISIBLE,
} from "../../win32/user32.ts";
import {
  WTS_CURRENT_SESSION,
  WTS_SESSIONSTATE_LOCK,
  wtsapi32,
  WTSDisconnected,
  WTSINFOEXW,
  WTSSessionInfoEx,
} from "../../win32/wtsapi32.ts";
import { type DesktopFacts, whyNotInteractive } from "../interactive.ts";
import { readPeHeader } from "../pe_header.ts";
import type { PlatformSession } from "../types.ts";
import { currentRights, currentSessionId } from "./token.ts";

export function win32Session(): PlatformSession {
  const facts = observeDesktop();
  // With a buffer that is too small, it stores nothing but still returns the count.
  const consoleUsers = kernel32.GetConsoleProcessList(new Uint32Array(1), 1);
  return {
    reason: whyNotInteractive(facts),
    sessionId: facts.sessionId,
    windowStation: facts.windowStation,
    desktop: facts.desktop,
    remote: user32.GetSystemMetrics(SM_REMOTESESSION) !== 0,
    wine: facts.wine,
    ...currentRights(),
    subsystem: readPeHeader().subsystem,
    console: { attached: consoleUsers > 0, closesOnExit: consoleUsers === 1 },
  };
}

export function currentDesktop(): [windowStation: bigint, desktop: bigint] {
  const desktop = user32.GetThreadDesktop(kernel32.GetCurrentThreadId());
  return [user32.GetProcessWindowStation(), desktop];
}

function observeDesktop(): DesktopFacts {
  const [station, desktop] = currentDesktop();
  const flags = attempt(() =>
    queryUserObject(station, UOI_FLAGS, USEROBJECTFLAGS.create().bytes)
  );
  const input = attempt(() =>
    queryUserObject(desktop, UOI_IO, new Int32Array(1))
  );
  return {
    sessionId: currentSessionId(),
    windowStation: attempt(() => nameOfUserObject(station)),
    stationVisible: flags &&
      (USEROBJECTFLAGS.at(flags).dwFlags & WSF_VISIBLE) !== 0,
    desktop: attempt(() => nameOfUserObject(desktop)),
    receivesInput: input && input[0] !== 0,
    ...connectionState(),
    hasDisplay: user32.GetSystemMetrics(SM_CMONITORS) > 0,
    wine: isWine(),
  };
}

function attempt<T>(query: () => T): T | undefined {
  try {
    return query();
  } catch (error) {
    if (!(error instanceof Win32Error)) throw error;
  }
}

function queryUserObject<T extends Uint8Array | Uint16Array | Int32Array>(
  object: bigint,
  index: number,
  out: T,
): T {
  user32.GetUserObjectInformationW(object, index, out, out.byteLength, null);
  return out;
}

export function nameOfUserObject(object: bigint): string {
  return fromWide(queryUserObject(object, UOI_NAME, new Uint16Array(512)));
}

// The lock screen is a window on the user's own desktop, so UOI_IO misses it.
function connectionState(): Pick<DesktopFacts, "disconnected" | "locked"> {
  const address = new BigUint64Array(1);
  const answered = wtsapi32.WTSQuerySessionInformationW(
    0n,
    WTS_CURRENT_SESSION,
    WTSSessionInfoEx,
    address,
    new Uint32Array(1),
  );
  if (!answered) return { disconnected: undefined, locked: undefined };
  const memory = Deno.UnsafePointer.create(address[0]!)!;
  const { SessionState, SessionFlags } =
    WTSINFOEXW.at(memory).Data.WTSInfoExLevel1;
  wtsapi32.WTSFreeMemory(memory);
  return {
    disconnected: SessionState === WTSDisconnected,
    locked: SessionFlags === WTS_SESSIONSTATE_LOCK,
  };
}
