import { printable, quote } from "../base/text.ts";
import { processName } from "../process/tree.ts";
import type { DesktopBackend, Obstacles } from "./backend.ts";

/** As in `"Untitled - Notepad" (notepad.exe, pid 412)`. */
export function describeWindow(
  { title, pid }: { title: string; pid: number },
): string {
  if (pid === 0) return quote(title);
  const name = nameOf(pid);
  return `${quote(title)} (${name ? `${printable(name)}, ` : ""}pid ${pid})`;
}

function nameOf(pid: number): string | undefined {
  try {
    return processName(pid);
  } catch {
    // A description goes into another error, which this one must not replace.
    return undefined;
  }
}

export function describeId(system: DesktopBackend, id: number): string {
  if (id === 0) return "no window";
  if (!system.exists(id)) return `window ${formatId(id)}, which has gone`;
  return describeWindow({ title: system.title(id), pid: system.pid(id) });
}

/** An id as Spy++ and xprop show it. */
export function formatId(id: number): string {
  return `0x${id.toString(16)}`;
}

/** A labelled line under an error's first. */
export function detail(label: string, text: string): string {
  return `\n  ${`${label}:`.padEnd(11)} ${text}`;
}

/** The line that names the foreground window, and whether `target` owns it. Pass the `id` that was checked. */
export function foregroundLine(
  system: DesktopBackend,
  target = 0,
  id = system.foreground(),
): string {
  const note = isOwnedBy(system, id, target) ? ", its own dialog" : "";
  return detail("in front", describeId(system, id) + note);
}

/** The top-level window that holds a control; a top-level window is its own. */
export function rootOf(system: DesktopBackend, id: number): number {
  return system.root?.(id) || id;
}

/** Whether `id` is a popup of `owner`, or a popup of one. */
export function isOwnedBy(
  system: DesktopBackend,
  id: number,
  owner: number,
): boolean {
  // Nothing on X11 stops two windows from owning each other.
  const seen = new Set<number>();
  while (id !== 0 && !seen.has(id)) {
    seen.add(id);
    id = system.owner(id);
    if (id !== 0 && id === owner) return true;
  }
  return false;
}

export function closedEarly(title: string): Error {
  return new Error(`Cannot show the window ${quote(title)}: it was closed`);
}

/** Why a window cannot be operated, if there is a known reason. */
export function explainObstacles(
  { locked, hung, elevated }: Obstacles = {},
): string | undefined {
  if (locked) return "the desktop is locked, disconnected or not interactive";
  if (hung) return "it is hung, and does not answer messages";
  if (elevated) {
    return "it is elevated above this process; run the tests elevated too";
  }
}
