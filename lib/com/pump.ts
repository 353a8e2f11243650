// Calls into a single-threaded apartment arrive as window messages, and Deno's
// event loop does not pump those.
import { now, startTimer } from "../base/clock.ts";
import { dispatchMessages, waitForMessage } from "../win32/message_pump.ts";
import { WM_TIMER } from "../win32/user32.ts";
import { RefCounted } from "./ref_counted.ts";

/** Milliseconds between polls of an idle queue. */
const INTERVAL = 5;
/** How long to wait for a client's next call. Calls come in bursts, and a timer tick for each would be slow. */
const LINGER = 2;
/** How long a burst may block the event loop. */
const SLICE = 20;

function serveBurst(): void {
  const until = now() + SLICE;
  const isLate = (): boolean => now() >= until;
  while (
    dispatchMessages(isLate).some((id) => id !== WM_TIMER) && !isLate()
  ) {
    waitForMessage(LINGER);
  }
}

/** Blocks until the time `until`, serving incoming calls meanwhile. */
export function pumpUntil(until: number): void {
  while (now() < until) {
    waitForMessage(until - now());
    dispatchMessages(() => now() >= until);
  }
}

/** Serves incoming calls while held, without keeping the process alive. */
export const pump: RefCounted<Disposable> = new RefCounted(() =>
  startTimer(INTERVAL, serveBurst, { keepAlive: false, repeat: true })
);
