import { lend, setKeepsAlive, startWorker } from "../../ffi/worker.ts";
import {
  INFINITE,
  kernel32,
  WAIT_ABANDONED_0,
  WAIT_OBJECT_0,
} from "../../win32/kernel32.ts";

/** How far a job has come. It only moves forward. */
export const Phase = {
  posted: 0,
  waiting: 1,
  held: 2,
  heldAbandoned: 3,
  releasing: 4,
  quitting: 5,
  over: 6,
} as const;

/** One wait, and the release after it. */
export interface Job {
  readonly mutex: bigint;
  /** An event that ends the wait. */
  readonly cancel: bigint;
  /** The phase, then the error code of a call that failed. */
  readonly shared: Int32Array;
}

// A thread takes tens of milliseconds to start, and megabytes to keep.
const MOST_IDLE_THREADS = 2;
const idle: Worker[] = [];

export function takeThread(): Worker {
  const thread = idle.pop() ?? startThread();
  setKeepsAlive(thread, false);
  return thread;
}

export function returnThread(thread: Worker): void {
  thread.onmessage = thread.onerror = null;
  const mayIdle = setKeepsAlive(thread, false);
  if (mayIdle && idle.length < MOST_IDLE_THREADS) idle.push(thread);
  else thread.terminate();
}

function startThread(): Worker {
  return startWorker(
    {
      waits: lend(kernel32, "WaitForMultipleObjects"),
      locks: lend(kernel32, "ReleaseMutex", "GetLastError"),
    },
    { Phase, INFINITE, WAIT_OBJECT_0, WAIT_ABANDONED_0 },
    (
      { waits, locks },
      { Phase, INFINITE, WAIT_OBJECT_0, WAIT_ABANDONED_0 },
      port,
    ) => {
      port.onmessage = ({ data }) => {
        const { mutex, cancel, shared } = data as Job;
        const enter = (phase: number): void => {
          Atomics.store(shared, 0, phase);
          Atomics.notify(shared, 0);
        };
        // A job given up before now has handles that may be closed.
        if (
          Atomics.compareExchange(shared, 0, Phase.posted, Phase.waiting) !==
            Phase.posted
        ) return;

        // Of two that are ready the first wins, so a cancelled wait takes nothing.
        const result = waits.WaitForMultipleObjects(
          2,
          BigUint64Array.of(cancel, mutex),
          0,
          INFINITE,
        );
        if (result === WAIT_OBJECT_0) return enter(Phase.over);
        const phase = result === WAIT_OBJECT_0 + 1
          ? Phase.held
          : result === WAIT_ABANDONED_0 + 1
          ? Phase.heldAbandoned
          : Phase.over;
        if (phase === Phase.over) shared[1] = locks.GetLastError();
        enter(phase);
        port.postMessage(null);
        if (phase === Phase.over) return;

        while (Atomics.load(shared, 0) === phase) {
          Atomics.wait(shared, 0, phase);
        }
        if (Atomics.load(shared, 0) === Phase.quitting) return port.close();
        if (!locks.ReleaseMutex(mutex)) shared[1] = locks.GetLastError();
        enter(Phase.over);
      };
    },
  );
}
