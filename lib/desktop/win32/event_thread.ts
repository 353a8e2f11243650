// What the worker in events.worker.ts shares with its listeners.
import { WM_APP } from "../../win32/user32.ts";
import type { DesktopEvent } from "../backend.ts";

export type HookReport =
  | { kind: "ready"; thread: number }
  | { kind: "flushed" }
  | DesktopEvent;

/** Posted to the thread, which emits `flushed` once its queue is empty. */
export const FLUSH = WM_APP;

/** The count of users, once the thread has decided to stop listening. */
export const ENDED = -1;
