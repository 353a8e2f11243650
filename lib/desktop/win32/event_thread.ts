// Hooks call back on the thread that set them, and only while it reads
// messages. That thread is a worker, so events arrive while a test is busy.

import { lend, startWorker } from "../../ffi/worker.ts";
import { kernel32 } from "../../win32/kernel32.ts";
import * as win from "../../win32/user32.ts";
import type { DesktopEvent } from "../backend.ts";

/** What the thread tells. */
export type Report =
  | { kind: "ready"; thread: number }
  | { kind: "refused" }
  | { kind: "flushed" }
  | { kind: "idle" }
  | DesktopEvent;

/** Posted to the thread, which answers `flushed` once its queue is empty. */
export const FLUSH = win.WM_APP;

/** The count of users, once the thread has decided to stop listening. */
export const ENDED = -1;

/**
 * Starts a thread that listens whenever it is sent a shared count of users. It
 * reports `idle` once the count has been 0 for a moment: long enough to serve
 * the next wait, short enough not to hold up a script's exit.
 */
export function startEventThread(): Worker {
  const libraries = {
    kernel32: lend(kernel32, "GetCurrentThreadId"),
    // deno-fmt-ignore
    user32: lend(
      win.user32, "GetWindowThreadProcessId", "InternalGetWindowText", "MsgWaitForMultipleObjectsEx",
      "PeekMessageW", "SetWinEventHook", "UnhookWinEvent",
    ),
  };
  const { parameters, result } = win.WINEVENTPROC;
  const { EVENT_SYSTEM_FOREGROUND, OBJID_WINDOW, WINEVENT_OUTOFCONTEXT } = win;
  const { MWMO_INPUTAVAILABLE, PM_REMOVE, QS_ALLINPUT } = win;
  const constants = {
    signature: { parameters, result },
    ranges: [
      [EVENT_SYSTEM_FOREGROUND, EVENT_SYSTEM_FOREGROUND],
      [win.EVENT_SYSTEM_MINIMIZESTART, win.EVENT_SYSTEM_MINIMIZEEND],
      [win.EVENT_OBJECT_CREATE, win.EVENT_OBJECT_HIDE],
      [win.EVENT_OBJECT_NAMECHANGE, win.EVENT_OBJECT_NAMECHANGE],
      [win.EVENT_OBJECT_CLOAKED, win.EVENT_OBJECT_UNCLOAKED],
    ] as const,
    messageSize: win.MSG.size,
    messageOffset: win.MSG.offsets.message,
    linger: 200,
    ...{ ENDED, FLUSH, EVENT_SYSTEM_FOREGROUND, OBJID_WINDOW },
    ...{ MWMO_INPUTAVAILABLE, PM_REMOVE, QS_ALLINPUT, WINEVENT_OUTOFCONTEXT },
  };

  return startWorker(
    libraries,
    constants,
    ({ kernel32, user32 }, c, port) => {
      const report = (message: Report): void => port.postMessage(message);

      function tell(event: number, handle: bigint): void {
        const id = Number(BigInt.asUintN(32, handle));
        if (event !== c.EVENT_SYSTEM_FOREGROUND) {
          return report({ kind: "change", id });
        }
        const pid = new Uint32Array(1);
        const text = new Uint16Array(512);
        user32.GetWindowThreadProcessId(handle, pid);
        const length = user32.InternalGetWindowText(handle, text, text.length);
        const title = String.fromCharCode(...text.subarray(0, length));
        report({ kind: "foreground", id, title, pid: pid[0] });
      }

      function deliverQueued(): void {
        user32.PeekMessageW(new Uint8Array(c.messageSize), 0n, 0, 0, 0);
      }

      function pump(users: Int32Array): void {
        const message = new DataView(new ArrayBuffer(c.messageSize));
        let lastUse = performance.now();
        do {
          user32.MsgWaitForMultipleObjectsEx(
            0,
            null,
            c.linger,
            c.QS_ALLINPUT,
            c.MWMO_INPUTAVAILABLE,
          );
          let flushes = 0;
          while (user32.PeekMessageW(message, 0n, 0, 0, c.PM_REMOVE)) {
            if (message.getUint32(c.messageOffset, true) === c.FLUSH) flushes++;
          }
          while (flushes-- > 0) report({ kind: "flushed" });
          if (Atomics.load(users, 0) > 0) lastUse = performance.now();
        } while (
          performance.now() - lastUse < c.linger / 2 ||
          Atomics.compareExchange(users, 0, 0, c.ENDED) !== 0
        );
      }

      port.onmessage = ({ data: users }) => {
        const callback = new Deno.UnsafeCallback(
          c.signature,
          (_hook, event, handle, object, child) => {
            // The rest is about carets, cursors and the items within a control.
            if (object === c.OBJID_WINDOW && child === 0) tell(event, handle);
          },
        );
        const hooks = c.ranges.map(([first, last]) =>
          user32.SetWinEventHook(
            first,
            last,
            0n,
            callback.pointer,
            0,
            0,
            c.WINEVENT_OUTOFCONTEXT,
          )
        );
        if (hooks.every(Boolean)) {
          // Reading gives the thread the queue that a flush is posted to.
          deliverQueued();
          report({ kind: "ready", thread: kernel32.GetCurrentThreadId() });
          pump(users);
        } else report({ kind: "refused" });
        for (const hook of hooks) if (hook) user32.UnhookWinEvent(hook);
        // Wine calls back for a queued event even after its hook has gone.
        deliverQueued();
        callback.close();
        report({ kind: "idle" });
      };
    },
  );
}
