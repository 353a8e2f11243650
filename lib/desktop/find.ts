import { TimeoutError } from "../base/errors.ts";
import { step } from "../base/step.ts";
import { checkWaitOptions, type WaitOptions } from "../base/wait.ts";
import { nearMisses } from "./near_misses.ts";
import { backend } from "./platform.ts";
import {
  checkQuery,
  criteriaOf,
  describeCriteria,
  matching,
  type ProcessSet,
} from "./query.ts";
import { untilDesktop } from "./events.ts";
import {
  DesktopWindow,
  type WindowQuery,
  windowsOf,
  withCachedIdentity,
} from "./window.ts";

/**
 * The top-level windows that match, topmost first.
 *
 * @throws {TypeError} If the query is invalid.
 * @example
 * ```ts
 * import { listWindows } from "@winrig/winrig";
 *
 * for (const { title, pid } of listWindows()) console.log(pid, title);
 * ```
 */
export function listWindows(query: WindowQuery = {}): DesktopWindow[] {
  checkQuery(query);
  return [...matching(topLevelWindows(), criteriaOf(query))];
}

/**
 * The topmost window that matches, or `undefined`.
 *
 * @throws {TypeError} If the query is invalid.
 * @example
 * ```ts
 * import { findWindow } from "@winrig/winrig";
 *
 * await findWindow({ title: / - Notepad$/ })?.activate();
 * ```
 */
export function findWindow(query: WindowQuery): DesktopWindow | undefined {
  checkQuery(query);
  const [found] = matching(topLevelWindows(), criteriaOf(query));
  return withCachedIdentity(found);
}

/** The foreground window. There is none on a locked desktop, or for a moment during a switch. */
export function foregroundWindow(): DesktopWindow | undefined {
  const id = backend().foreground();
  return id === 0 ? undefined : withCachedIdentity(new DesktopWindow(id));
}

/**
 * Resolves as soon as a window matches.
 *
 * @throws {TimeoutError} With the windows that match most closely.
 * @example
 * ```ts
 * import { waitForWindow } from "@winrig/winrig";
 *
 * const editor = await waitForWindow({ title: /MyApp$/ });
 * await editor.activate();
 * await editor.press("Ctrl+S");
 * const dialog = await waitForWindow({ owner: editor, title: "Save As" });
 * ```
 */
export function waitForWindow(
  query: WindowQuery,
  options: WaitOptions = {},
): Promise<DesktopWindow> {
  return waitForWindowAmong(undefined, query, options);
}

/** `waitForWindow`, for the windows of processes that come and go. */
export async function waitForWindowAmong(
  processes: ProcessSet | undefined,
  query: WindowQuery,
  options: WaitOptions = {},
): Promise<DesktopWindow> {
  checkQuery(query);
  checkWaitOptions(options);
  return await step(
    () => `wait for ${describeCriteria(criteriaOf(query, processes))}`,
    options,
    async (options, step) => {
      const window = await untilWindow(processes, query, options);
      step.setTarget(() => backend().bounds(window.id));
      return window;
    },
  );
}

function untilWindow(
  processes: ProcessSet | undefined,
  query: WindowQuery,
  options: WaitOptions,
): Promise<DesktopWindow> {
  return untilDesktop(
    backend(),
    (changed) => {
      const criteria = criteriaOf(query, processes);
      if (changed) {
        return withCachedIdentity(
          topmost([...matching(windowsOf(changed), criteria)]),
        );
      }
      const [found] = matching(topLevelWindows(), criteria);
      return withCachedIdentity(found);
    },
    options,
    (timeout) => {
      const criteria = criteriaOf(query, processes);
      return new TimeoutError(
        `Cannot find ${describeCriteria(criteria)} within ${timeout} ms` +
          nearMisses([...topLevelWindows()], criteria),
      );
    },
  );
}

/** Events also report controls, and in no particular order. */
function topmost(windows: DesktopWindow[]): DesktopWindow | undefined {
  const [first] = windows;
  if (!first) return undefined;
  if (windows.length === 1 && backend().isTopLevel?.(first.id)) return first;
  const id = backend().list()
    .find((id) => windows.some((window) => window.id === id));
  return windows.find((window) => window.id === id);
}

/** Asks the visible windows of these processes to close, without waiting. Returns how many. */
export function askWindowsToClose(pids: Iterable<number>): number {
  const processes = { description: "a program", pids: () => pids };
  const windows = [...matching(topLevelWindows(), criteriaOf({}, processes))];
  for (const { id } of windows) backend().requestClose(id);
  return windows.length;
}

/** Every top-level window, with nothing read yet. */
export function topLevelWindows(): Iterable<DesktopWindow> {
  return windowsOf(backend().list());
}
