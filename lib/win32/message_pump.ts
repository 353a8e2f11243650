import { bindInWorker, inWorker, type WorkerValue } from "../ffi/worker.ts";
import * as win from "./user32.ts";

/** The calling thread's message queue. */
export interface MessagePump {
  /** Blocks until a message is queued, for at most `timeout` milliseconds. */
  wait(timeout: number): void;
  /** Dispatches messages until none is left or `shouldStop`, and returns their ids. */
  dispatch(shouldStop?: () => boolean): number[];
}

// deno-fmt-ignore
const FUNCTIONS = ["DispatchMessageW", "MsgWaitForMultipleObjectsEx", "PeekMessageW", "TranslateMessage"] as const;
const { MWMO_INPUTAVAILABLE, PM_REMOVE, QS_ALLINPUT } = win;
const MSG = { size: win.MSG.size, offsets: win.MSG.offsets };
const CONSTANTS = { MSG, MWMO_INPUTAVAILABLE, PM_REMOVE, QS_ALLINPUT };

function createPump(
  { user32, ...c }: typeof CONSTANTS & {
    user32: Pick<typeof win.user32, typeof FUNCTIONS[number]>;
  },
): MessagePump {
  return {
    wait(timeout): void {
      // deno-fmt-ignore
      user32.MsgWaitForMultipleObjectsEx(0, null, Math.max(Math.ceil(timeout), 0), c.QS_ALLINPUT, c.MWMO_INPUTAVAILABLE);
    },
    dispatch(shouldStop): number[] {
      const message = new DataView(new ArrayBuffer(c.MSG.size));
      const ids = [];
      while (user32.PeekMessageW(message, 0n, 0, 0, c.PM_REMOVE)) {
        ids.push(message.getUint32(c.MSG.offsets.message, true));
        user32.TranslateMessage(message);
        user32.DispatchMessageW(message);
        if (shouldStop?.()) break;
      }
      return ids;
    },
  };
}

export const messagePump: MessagePump = createPump({
  user32: win.user32,
  ...CONSTANTS,
});

export function messagePumpInWorker(): WorkerValue<MessagePump> {
  const user32 = bindInWorker(win.user32, ...FUNCTIONS);
  return inWorker({ user32, ...CONSTANTS }, createPump);
}
