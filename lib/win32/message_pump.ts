// The calling thread's message queue.
import {
  MSG,
  MWMO_INPUTAVAILABLE,
  PM_REMOVE,
  QS_ALLINPUT,
  user32,
} from "./user32.ts";

/** Blocks until a message is queued, for at most `timeout` milliseconds. */
export function waitForMessage(timeout: number): void {
  // deno-fmt-ignore
  user32.MsgWaitForMultipleObjectsEx(0, null, Math.max(Math.ceil(timeout), 0), QS_ALLINPUT, MWMO_INPUTAVAILABLE);
}

/** Dispatches messages until none is left or `shouldStop`, and returns their ids. */
export function dispatchMessages(shouldStop?: () => boolean): number[] {
  const queued = MSG.create();
  const ids = [];
  while (user32.PeekMessageW(queued.bytes, 0n, 0, 0, PM_REMOVE)) {
    ids.push(queued.message);
    user32.TranslateMessage(queued.bytes);
    user32.DispatchMessageW(queued.bytes);
    if (shouldStop?.()) break;
  }
  return ids;
}
