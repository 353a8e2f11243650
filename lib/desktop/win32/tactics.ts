// Windows lets a process take the foreground if it shares the input queue of
// the window in front, if it sent the last input, or after the Alt key.

import {
  HWND_TOP,
  SWP_ASYNCWINDOWPOS,
  SWP_NOACTIVATE,
  SWP_NOMOVE,
  SWP_NOSIZE,
  user32,
} from "../../win32/user32.ts";
import { INPUT_MOUSE, VK_MENU } from "../../win32/user32_input.ts";
import type { ActivationTactic } from "../backend.ts";
import { foreground, threadOf, toHandle } from "./facts.ts";
import { attachInput } from "./input_queue.ts";
import { MENU_MASK, pressesOf } from "./keyboard.ts";
import { pressAndRelease, sendInput } from "./send_input.ts";
import { isResponding } from "./sender.ts";

function setForeground(id: number): void {
  const handle = toHandle(id);
  // Wine would otherwise activate the window where it lies, under others.
  const raiseOnly = SWP_ASYNCWINDOWPOS | SWP_NOACTIVATE | SWP_NOMOVE |
    SWP_NOSIZE;
  user32.SetWindowPos(handle, HWND_TOP, 0, 0, 0, 0, raiseOnly);
  user32.SetForegroundWindow(handle);
}

/** Runs `action` while this thread shares the input queues of these windows. */
export function withAttachedInput(
  ids: readonly number[],
  action: () => void,
): void {
  using attached = new DisposableStack();
  for (const thread of new Set(ids.map(threadOf))) {
    attached.use(attachInput(thread));
  }
  action();
}

export const activationTactics: readonly ActivationTactic[] = [
  { name: "SetForegroundWindow", attempt: setForeground },
  {
    name: "attached input",
    async attempt(id): Promise<void> {
      // With a shared queue the call waits for both windows, so both must respond.
      const front = foreground();
      const ids = front === 0 ? [id] : [front, id];
      const responded = await Promise.all(ids.map(isResponding));
      if (responded.includes(false) || foreground() !== front) return;
      withAttachedInput(ids, () => setForeground(id));
    },
  },
  {
    name: "an empty mouse event",
    attempt(id): void {
      sendInput([{ type: INPUT_MOUSE }]);
      setForeground(id);
    },
  },
  {
    name: "a tap on Alt",
    attempt(id): void {
      try {
        pressAndRelease([pressesOf([VK_MENU, MENU_MASK])]);
      } catch {
        // Input is blocked. The caller finds out why, and says so.
      }
      setForeground(id);
    },
  },
];
