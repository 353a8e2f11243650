// WinEvent hooks call back on the thread that set them, and only while it pumps
// messages. That thread is a worker, so events arrive while a test is busy.

import { bindInWorker, NativeWorker } from "../../ffi/worker.ts";
import { kernel32 } from "../../win32/kernel32.ts";
import { messagePumpInWorker } from "../../win32/message_pump.ts";
import * as win from "../../win32/user32.ts";
import type { DesktopEvent } from "../backend.ts";

export type Report =
  | { kind: "ready"; thread: number }
  | { kind: "flushed" }
  | DesktopEvent;

/** Posted to the thread, which emits `flushed` once its queue is empty. */
export const FLUSH = win.WM_APP;

/** The count of users, once the thread has decided to stop listening. */
export const ENDED = -1;

/** Sets the hooks for each request, which is a shared count of users, and replies once they are removed. */
export type EventThread = NativeWorker<Int32Array, void, Report>;

export function createEventThread(): EventThread {
  const { parameters, result } = win.WINEVENTPROC;
  const { EVENT_SYSTEM_FOREGROUND, OBJID_WINDOW, WINEVENT_OUTOFCONTEXT } = win;
  const imports = {
    pump: messagePumpInWorker(),
    kernel32: bindInWorker(kernel32, "GetCurrentThreadId"),
    // deno-fmt-ignore
    user32: bindInWorker(win.user32, "GetWindowThreadProcessId", "InternalGetWindowText", "SetWinEventHook", "UnhookWinEvent"),
    signature: { parameters, result },
    ranges: [
      [EVENT_SYSTEM_FOREGROUND, EVENT_SYSTEM_FOREGROUND],
      [win.EVENT_SYSTEM_MINIMIZESTART, win.EVENT_SYSTEM_MINIMIZEEND],
      [win.EVENT_OBJECT_CREATE, win.EVENT_OBJECT_HIDE],
      [win.EVENT_OBJECT_NAMECHANGE, win.EVENT_OBJECT_NAMECHANGE],
      [win.EVENT_OBJECT_CLOAKED, win.EVENT_OBJECT_UNCLOAKED],
    ] as const,
    // Without users: long enough to serve the next wait, short enough not to delay an exit.
    idleTimeout: 200,
    ...{ ENDED, FLUSH, EVENT_SYSTEM_FOREGROUND },
    ...{ OBJID_WINDOW, WINEVENT_OUTOFCONTEXT },
  };

  return NativeWorker.create(imports, (users, c, emit) => {
    const { pump, kernel32, user32 } = c;
    const callback = new Deno.UnsafeCallback(
      c.signature,
      (_hook, event, handle, object, child) => {
        // The rest is about carets, cursors and the items within a control.
        if (object !== c.OBJID_WINDOW || child !== 0) return;
        const id = Number(BigInt.asUintN(32, handle));
        if (event !== c.EVENT_SYSTEM_FOREGROUND) {
          return emit({ kind: "change", id });
        }
        const pid = new Uint32Array(1);
        const text = new Uint16Array(512);
        user32.GetWindowThreadProcessId(handle, pid);
        const length = user32.InternalGetWindowText(handle, text, text.length);
        const title = String.fromCharCode(...text.subarray(0, length));
        emit({ kind: "foreground", id, title, pid: pid[0] });
      },
    );
    const hooks = c.ranges.map(([first, last]) =>
      // deno-fmt-ignore
      user32.SetWinEventHook(first, last, 0n, callback.pointer, 0, 0, c.WINEVENT_OUTOFCONTEXT)
    );
    try {
      if (!hooks.every(Boolean)) throw new Error("SetWinEventHook failed");
      // Pumping creates the message queue that a flush is posted to.
      pump.dispatch();
      emit({ kind: "ready", thread: kernel32.GetCurrentThreadId() });
      let lastUse = performance.now();
      do {
        pump.wait(c.idleTimeout);
        for (const id of pump.dispatch()) {
          if (id === c.FLUSH) emit({ kind: "flushed" });
        }
        if (Atomics.load(users, 0) > 0) lastUse = performance.now();
      } while (
        performance.now() - lastUse < c.idleTimeout / 2 ||
        Atomics.compareExchange(users, 0, 0, c.ENDED) !== 0
      );
    } finally {
      for (const hook of hooks) if (hook) user32.UnhookWinEvent(hook);
      // Wine calls back for a queued event even after its hook has gone.
      pump.dispatch();
      callback.close();
    }
  });
}
