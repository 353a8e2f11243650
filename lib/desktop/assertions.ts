import { AssertionError } from "../base/errors.ts";
import type { WaitOptions } from "../base/wait.ts";
import { refusal } from "./arguments.ts";
import type { ForegroundEvent } from "./backend.ts";
import { detail, inFront } from "./describe.ts";
import { topLevelWindows } from "./find.ts";
import { describeForeground } from "./foreground_changes.ts";
import { nearMisses } from "./near_misses.ts";
import { explainObstacles } from "./obstacles.ts";
import { backend } from "./platform.ts";
import {
  checkQuery,
  criteriaOf,
  describeCriteria,
  matching,
  type WindowQuery,
} from "./query.ts";
import { subscribe } from "./subscribe.ts";
import { untilDesktop } from "./until.ts";
import { DesktopWindow, remembered, windowsOf } from "./window.ts";

type Target = DesktopWindow | WindowQuery;

function checkTarget(target: Target): void {
  if (!(target instanceof DesktopWindow)) checkQuery(target);
}

/** The window `id`, which is in front, if it is the target. */
function frontIf(target: Target, id: number): DesktopWindow | undefined {
  const system = backend();
  // Windows leaves a minimized window in front when no other can take over.
  if (id === 0 || system.state(id) === "minimized") return undefined;
  if (target instanceof DesktopWindow) {
    const root = system.root?.(target.id) || target.id;
    return root === id && target.exists ? target : undefined;
  }
  const [found] = matching(windowsOf([id]), criteriaOf(target));
  return remembered(found);
}

function describeTarget(target: Target): string {
  return target instanceof DesktopWindow
    ? `${target}`
    : describeCriteria(criteriaOf(target));
}

/** The lines that say why the target is not in front. */
function whyNot(target: Target, front: number): string {
  const system = backend();
  if (target instanceof DesktopWindow) {
    const note = noteOn(target);
    return inFront(system, target.id, front) +
      (note ? detail("note", note) : "");
  }
  const criteria = criteriaOf(target);
  const [found] = matching(topLevelWindows(), criteria);
  return found
    ? detail("found", `${found}`) + whyNot(found, front)
    : inFront(system, 0, front) + nearMisses([...topLevelWindows()], criteria);
}

function noteOn(window: DesktopWindow): string | undefined {
  if (!window.exists) return "it has gone";
  if (window.minimized) return "it is minimized";
  if (!window.visible) return "it is hidden";
  return explainObstacles(backend().obstacles?.(window.id));
}

async function waitForForeground(
  target: Target,
  options: WaitOptions,
): Promise<DesktopWindow> {
  let front = 0;
  return await untilDesktop(
    backend(),
    () => frontIf(target, front = backend().foreground()),
    options,
    (timeout) =>
      new AssertionError(
        `Expected ${
          describeTarget(target)
        } in the foreground within ${timeout} ms${whyNot(target, front)}`,
      ),
  );
}

/**
 * Waits until the window, or one that matches the query, is in front.
 *
 * @example
 * ```ts
 * import { assertForeground } from "@winrig/winrig";
 *
 * await assertForeground({ title: "Save As" }, { timeout: 10_000 });
 * ```
 */
export async function assertForeground(
  target: DesktopWindow | WindowQuery,
  options: WaitOptions = {},
): Promise<void> {
  checkTarget(target);
  await waitForForeground(target, options);
}

/**
 * Waits until the window in front is not this one, or does not match the query.
 *
 * @example
 * ```ts
 * import { assertNotForeground } from "@winrig/winrig";
 *
 * await assertNotForeground({ title: "Splash" });
 * ```
 */
export async function assertNotForeground(
  target: DesktopWindow | WindowQuery,
  options: WaitOptions = {},
): Promise<void> {
  checkTarget(target);
  let front = 0;
  await untilDesktop(
    backend(),
    () => frontIf(target, front = backend().foreground()) ? undefined : true,
    options,
    (timeout) =>
      new AssertionError(
        `Expected ${
          describeTarget(target)
        } to leave the foreground within ${timeout} ms${
          inFront(backend(), 0, front)
        }`,
      ),
  );
}

/**
 * Runs `action`, and fails if the window loses the foreground meanwhile,
 * however briefly, naming the thief. It first waits, within `options`, for the
 * window to be in front. Gives what `action` returns.
 *
 * @example
 * ```ts
 * import { assertStaysForeground, waitForWindow } from "@winrig/winrig";
 *
 * const editor = await waitForWindow({ className: "Notepad" });
 * await editor.activate();
 * await assertStaysForeground(editor, () => new Deno.Command("updater.exe").output());
 * ```
 */
export async function assertStaysForeground<T>(
  target: DesktopWindow | WindowQuery,
  action: () => T | Promise<T>,
  options: WaitOptions = {},
): Promise<T> {
  checkTarget(target);
  if (typeof action !== "function") {
    throw refusal("an action", action, "a function");
  }
  const system = backend();
  const window = await waitForForeground(target, options);
  const root = system.root?.(window.id) || window.id;
  // Described at once, while the thief's process is likely still there.
  const thefts: { event: ForegroundEvent; thief: string }[] = [];
  using watch = await subscribe(system, (event) => {
    if (event.kind !== "foreground" || event.id === root) return;
    thefts.push({ event, thief: describeForeground(event) });
  }, options);
  // Events of the switch to this window may still be on their way.
  await watch.flush();
  thefts.length = 0;
  await waitForForeground(window, options);

  const result = await action();
  await watch.flush();
  const front = system.foreground();
  if (thefts.length === 0 && frontIf(window, front)) return result;
  const thieves = new Set(
    thefts.filter(({ event }) => event.id !== 0).map(({ thief }) => thief),
  );
  if (thieves.size === 0 && thefts.length > 0) thieves.add("no window");
  throw new AssertionError(
    `Expected ${window} to stay in the foreground` +
      [...thieves].map((thief) => detail("lost to", thief)).join("") +
      whyNot(window, front),
  );
}
