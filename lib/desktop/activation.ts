import { now } from "../base/clock.ts";
import { TimeoutError } from "../base/errors.ts";
import { timeoutOf, tryPoll, type WaitOptions } from "../base/wait.ts";
import type { DesktopBackend, WindowFacts } from "./backend.ts";
import {
  detail,
  explainObstacles,
  foregroundLine,
  isOwnedBy,
  rootOf,
} from "./describe.ts";

const POLL_INTERVAL = 2;

/**
 * How long a tactic has to take effect. Every tactic is tried even in a short
 * timeout, and later rounds back off.
 */
export function tacticTimeout(
  round: number,
  timeout: number,
  tacticCount: number,
): number {
  return Math.min(200 * 2 ** round, timeout / (tacticCount + 1), 2000);
}

/** Brings a window to the front, trying ever stronger tactics until one is verified. */
export async function activate(
  system: DesktopBackend,
  window: WindowFacts,
  options: WaitOptions,
): Promise<void> {
  const timeout = timeoutOf(options);
  const deadline = now() + timeout;
  options.signal?.throwIfAborted();
  const id = rootOf(system, window.id);
  const tactics = system.activationTactics;
  const tried = new Set<string>();
  const failure = (reason: string): string =>
    `Cannot activate ${window}: ${reason}` + foregroundLine(system, id);

  const isMinimized = (): boolean =>
    system.state(id) === "minimized" || system.hasIconSize?.(id) === true;
  const waitFor = (
    limit: number,
    holds: () => boolean,
  ): Promise<boolean | undefined> =>
    tryPoll(() => holds() || (window.exists ? undefined : false), {
      timeout: Math.min(limit, Math.max(deadline - now(), 0)),
      interval: POLL_INTERVAL,
      signal: options.signal,
    });

  let attempts = 0;
  while (window.exists && (attempts < tactics.length || now() < deadline)) {
    options.signal?.throwIfAborted();
    // A modal dialog disables its owner, which must not get the focus.
    const target = system.modalDialog?.(id) || id;
    const isDone = (): boolean =>
      system.foreground() === target && !isMinimized() &&
      system.visible(target);
    if (isDone()) return;
    const { locked, hung } = system.obstacles?.(id) ?? {};
    const blocker = explainObstacles({ locked, hung });
    if (blocker) throw new Error(failure(blocker));

    // Windows takes 5 s to mark a window as hung. Activating an unresponsive
    // one before then would leave no foreground window, and let it jump there
    // later.
    if (await system.isResponding?.(target) === false) {
      if (now() < deadline) continue;
      throw new TimeoutError(failure(explainObstacles({ hung: true })!));
    }

    const round = Math.floor(attempts / tactics.length);
    const limit = tacticTimeout(round, timeout, tactics.length);
    if (isMinimized()) {
      system.requestState?.(id, "unminimized");
      await waitFor(limit, () => !isMinimized());
      // The program lays itself out after the size has changed.
      await system.isResponding?.(target);
    } else if (!system.visible(id)) {
      // It may be about to be shown. While hidden, it would swallow keystrokes.
      if (!await waitFor(timeout, () => system.visible(id))) break;
    }
    const tactic = tactics[attempts++ % tactics.length]!;
    tried.add(tactic.name);
    await tactic.attempt(target);
    if (await waitFor(limit, isDone)) return;
    // A program may pass the foreground on to a popup of its own.
    if (!isMinimized() && isOwnedBy(system, system.foreground(), id)) return;
  }

  if (!window.exists) throw new Error(failure("it has gone"));
  const reason = explainObstacles(system.obstacles?.(id)) ??
    (isMinimized()
      ? `it stayed minimized for ${timeout} ms`
      : system.visible(id)
      ? `the desktop refused for ${timeout} ms`
      : "it is hidden, or on another virtual desktop");
  throw new TimeoutError(
    failure(reason) +
      (tried.size ? detail("tried", [...tried].join(", ")) : ""),
  );
}
