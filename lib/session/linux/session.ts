import { getenv, toCString } from "../../linux/calls.ts";
import {
  group,
  libc,
  O_CLOEXEC,
  O_NONBLOCK,
  O_RDONLY,
} from "../../linux/libc.ts";
import { libxcb } from "../../linux/libxcb.ts";
import { readFirstPage } from "../../process/linux/files.ts";
import { type DisplayFacts, whyNoDisplay } from "../interactive.ts";
import type { PlatformSession } from "../types.ts";

const ADMINISTRATOR_GROUPS = ["sudo", "wheel", "admin"];
const NO_AUDIT_SESSION = 0xffffffff;

export function linuxSession(): PlatformSession {
  const display = getenv("DISPLAY");
  const elevated = libc.geteuid() === 0;
  const attached = hasTerminal();
  const sessionId = Number(
    readFirstPage("/proc/self/sessionid") ?? NO_AUDIT_SESSION,
  );
  return {
    reason: whyNoDisplay({
      display,
      wayland: getenv("WAYLAND_DISPLAY") !== undefined,
      server: display === undefined ? "silent" : callServer(display),
    }),
    sessionId: sessionId === NO_AUDIT_SESSION ? undefined : sessionId,
    windowStation: undefined,
    desktop: display,
    remote: getenv("XRDP_SESSION") !== undefined ||
      /^(?!unix:)[^:/]+:/.test(display ?? ""),
    wine: false,
    administrator: elevated || ADMINISTRATOR_GROUPS.some(isInGroup),
    elevated,
    integrity: undefined,
    subsystem: undefined,
    // A terminal hangs up when the leader of its session exits.
    console: {
      attached,
      closesOnExit: attached && libc.getsid(0) === Deno.pid,
    },
  };
}

function callServer(display: string): DisplayFacts["server"] {
  let connect;
  try {
    connect = libxcb.xcb_connect;
  } catch {
    return "no library";
  }
  const connection = connect(toCString(display), null);
  const failed = libxcb.xcb_connection_has_error(connection);
  libxcb.xcb_disconnect(connection);
  return failed ? "silent" : "answers";
}

function hasTerminal(): boolean {
  const terminal = libc.open(
    toCString("/dev/tty"),
    O_RDONLY | O_NONBLOCK | O_CLOEXEC,
  );
  if (terminal >= 0) libc.close(terminal);
  return terminal >= 0;
}

function isInGroup(name: string): boolean {
  const entry = group.create();
  const members = new Uint8Array(65_536);
  const found = new BigUint64Array(1);
  libc.getgrnam_r(
    toCString(name),
    entry.bytes,
    members,
    BigInt(members.length),
    found,
  );
  return found[0] !== 0n && libc.group_member(entry.gr_gid) !== 0;
}
