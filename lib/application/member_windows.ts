import { TimeoutError } from "../base/errors.ts";
import { tryPoll, type WaitOptions } from "../base/wait.ts";
import { askWindowsToClose, waitForWindowAmong } from "../desktop/find.ts";
import type { DesktopWindow, WindowQuery } from "../desktop/window.ts";
import { launcherAdvice } from "./report.ts";

export interface Tree {
  /** Names the program in errors. */
  readonly label: string;
  readonly exitCode: number | undefined;
  members(): number[];
  isGone(): boolean;
  /** Its state and its last output, to end a message with. */
  describe(): string;
}

// A process exit raises no desktop event, so it is polled for.
const END_INTERVAL = 50;

/** Waits for a window of `tree`, and fails as soon as the tree has exited. */
export async function waitForMemberWindow(
  tree: Tree,
  query: WindowQuery,
  options: WaitOptions,
): Promise<DesktopWindow> {
  const race = new AbortController();
  const signal = AbortSignal.any([race.signal, options.signal ?? race.signal]);
  const processes = { description: tree.label, pids: () => tree.members() };
  const found = waitForWindowAmong(processes, query, { ...options, signal });
  const ended = failOnceGone(tree, signal);
  try {
    return await Promise.race([found, ended]);
  } catch (error) {
    if (!(error instanceof TimeoutError) || signal.aborted) throw error;
    throw new TimeoutError(
      `${error.message}\n  program:    ${tree.describe()}`,
    );
  } finally {
    race.abort();
    await Promise.allSettled([found, ended]);
  }
}

async function failOnceGone(tree: Tree, signal: AbortSignal): Promise<never> {
  const options = { timeout: Infinity, interval: END_INTERVAL, signal };
  await tryPoll(() => tree.isGone() || undefined, options);
  throw new Error(
    `Cannot find a window of ${tree.label}: ${tree.describe()}` +
      launcherAdvice(tree.exitCode),
  );
}

/** Asks the visible windows of `tree` to close, and returns whether it has any. */
export function askMemberWindowsToClose(tree: Tree): boolean {
  try {
    return !tree.isGone() && askWindowsToClose(tree.members()) > 0;
  } catch {
    // Without a display there are no windows, and the tree is killed all the same.
    return false;
  }
}
