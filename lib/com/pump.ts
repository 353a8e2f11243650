// Calls into a single-threaded apartment arrive as window messages, and Deno's
// event loop does not look at those.
import { now } from "../base/clock.ts";
import {
  MSG,
  MWMO_INPUTAVAILABLE,
  PM_REMOVE,
  QS_ALLINPUT,
  user32,
  WM_TIMER,
} from "../win32/user32.ts";
import { Shared } from "./shared.ts";

/** Milliseconds between looks at an idle queue. */
const INTERVAL = 5;
/** How long to wait for a client's next call. Calls come in bursts, and a timer tick for each would be slow. */
const LINGER = 2;
/** How long a burst may keep the event loop waiting. */
const SLICE = 20;

/** Dispatches queued messages until none is left or time is up. True if one may have been a call. */
function dispatchQueued(until: number): boolean {
  const message = MSG.create();
  let called = false;
  while (user32.PeekMessageW(message.bytes, 0n, 0, 0, PM_REMOVE)) {
    called ||= message.message !== WM_TIMER;
    user32.TranslateMessage(message.bytes);
    user32.DispatchMessageW(message.bytes);
    if (now() >= until) break;
  }
  return called;
}

function waitForMessage(milliseconds: number): void {
  user32.MsgWaitForMultipleObjectsEx(
    0,
    null,
    Math.max(Math.ceil(milliseconds), 0),
    QS_ALLINPUT,
    MWMO_INPUTAVAILABLE,
  );
}

function serveBurst(): void {
  const until = now() + SLICE;
  while (dispatchQueued(until) && now() < until) waitForMessage(LINGER);
}

/** Blocks until the time `until`, serving incoming calls meanwhile. */
export function pumpUntil(until: number): void {
  while (now() < until) {
    waitForMessage(until - now());
    dispatchQueued(until);
  }
}

// Not the globals, which fake timers replace.
function repeat(
  action: () => void,
  interval: number,
  keepAlive: boolean,
): Disposable {
  const timers = process.getBuiltinModule("node:timers");
  const timer = timers.setInterval(action, interval);
  if (!keepAlive) timer.unref();
  return { [Symbol.dispose]: () => timers.clearInterval(timer) };
}

/** Serves incoming calls while held, without keeping the process alive. */
export const pump: Shared<Disposable> = new Shared(() =>
  repeat(serveBurst, INTERVAL, false)
);

/** Keeps the process alive while held. */
export const lifeline: Shared<Disposable> = new Shared(() =>
  repeat(() => {}, 2 ** 30, true)
);
