import { quote } from "../base/text.ts";

/** What Windows says of the desktop. `undefined` means that the query failed. */
export interface DesktopFacts {
  readonly sessionId: number;
  readonly windowStation: string | undefined;
  readonly stationVisible: boolean | undefined;
  readonly desktop: string | undefined;
  readonly receivesInput: boolean | undefined;
  readonly disconnected: boolean | undefined;
  readonly locked: boolean | undefined;
  readonly hasDisplay: boolean;
  readonly wine: boolean;
}

// Wine runs services in session 1, so only their window station tells.
const WINE_SERVICE_STATION = "__wineservice_winstation";

/** Why a Windows process is not interactive. The cause that explains the others comes first. */
export function whyNotInteractive(facts: DesktopFacts): string | undefined {
  const station = quote(facts.windowStation ?? "");
  const fromLogon =
    "start it from a logged-on user's desktop, for example as a scheduled task set to run only when the user is logged on";
  // Session 0 has a visible WinSta0 too, which nobody can switch to.
  if (
    facts.sessionId === 0 || facts.windowStation === WINE_SERVICE_STATION
  ) {
    return `This process runs as a service, or under one such as SSH or WinRM, where no user can see its windows: ${fromLogon}.`;
  }
  if (facts.stationVisible === false) {
    return `This process is on the invisible window station ${station}, which has no screen and gets no input: ${fromLogon}.`;
  }
  if (facts.disconnected) {
    return `Session ${facts.sessionId} is disconnected: connect to it again, or leave Remote Desktop with "tscon ${facts.sessionId} /dest:console", which keeps the desktop active.`;
  }
  if (facts.locked) {
    return "The desktop is locked: unlock it, and turn off the lock screen on a machine that runs tests.";
  }
  if (!facts.hasDisplay) {
    return facts.wine
      ? 'Wine has no display: run the program through "winrig wine", or set DISPLAY to a running X server.'
      : "There is no display: connect a monitor, add a virtual one, or connect with Remote Desktop.";
  }
  if (facts.receivesInput === false) {
    return `The desktop ${
      quote(facts.desktop ?? "")
    } gets no input, because another is in front: close the screen saver, the UAC prompt or the sign-in screen, or start this process on the active desktop.`;
  }
  return undefined;
}

export interface DisplayFacts {
  readonly display: string | undefined;
  readonly wayland: boolean;
  readonly server: "answers" | "silent" | "no library";
}

export function whyNoDisplay(
  { display, wayland, server }: DisplayFacts,
): string | undefined {
  const remedy = "run it on a desktop, or under Xvfb with a window manager";
  if (display === undefined) {
    return wayland
      ? "There is no X display, only Wayland: turn on Xwayland, or run under Xvfb with a window manager."
      : `This process has no display, since DISPLAY is not set: ${remedy}.`;
  }
  if (server === "no library") {
    return `The display ${
      quote(display)
    } cannot be reached without libxcb.so.1: install it (libxcb1 on Debian).`;
  }
  if (server === "silent") {
    return `This process has no display, since ${
      quote(display)
    } does not answer or refuses it: check DISPLAY and XAUTHORITY, or ${remedy}.`;
  }
  return undefined;
}
