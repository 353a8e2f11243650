import { bindInWorker, NativeWorker } from "../../ffi/worker.ts";
import {
  INFINITE,
  kernel32,
  WAIT_ABANDONED_0,
  WAIT_OBJECT_0,
} from "../../win32/kernel32.ts";

/** A job's progress. It only moves forward. */
export const Phase = {
  posted: 0,
  waiting: 1,
  held: 2,
  heldAbandoned: 3,
  releasing: 4,
  quitting: 5,
  over: 6,
} as const;

export interface Job {
  readonly mutex: bigint;
  /** An event that ends the wait. */
  readonly cancel: bigint;
  /** The phase, then the error code of a call that failed. */
  readonly shared: Int32Array;
}

// A thread takes tens of milliseconds to start, and megabytes to keep.
const MAX_IDLE_THREADS = 2;
const idle: WaitThread[] = [];

/** It emits one event, when its wait has ended by itself. */
type WaitThread = NativeWorker<Job, void, void>;

export function takeThread(): WaitThread {
  return idle.pop() ?? createThread();
}

export function returnThread(thread: WaitThread): void {
  if (idle.length < MAX_IDLE_THREADS) idle.push(thread);
  else thread[Symbol.dispose]();
}

function createThread(): WaitThread {
  const imports = {
    kernel32: bindInWorker(
      kernel32,
      "GetLastError",
      "ReleaseMutex",
      "WaitForMultipleObjects",
    ),
    ...{ Phase, INFINITE, WAIT_OBJECT_0, WAIT_ABANDONED_0 },
  };
  return NativeWorker.create(imports, ({ mutex, cancel, shared }, c, emit) => {
    const { kernel32, Phase } = c;
    const enter = (phase: number): void => {
      Atomics.store(shared, 0, phase);
      Atomics.notify(shared, 0);
    };
    // A job that was cancelled before now has handles that may be closed.
    const earlier = Atomics.compareExchange(
      shared,
      0,
      Phase.posted,
      Phase.waiting,
    );
    if (earlier !== Phase.posted) return;

    // Of two signalled handles the first wins, so a cancelled wait takes nothing.
    const handles = BigUint64Array.of(cancel, mutex);
    const result = kernel32.WaitForMultipleObjects(2, handles, 0, c.INFINITE);
    if (result === c.WAIT_OBJECT_0) return enter(Phase.over);
    const phase = result === c.WAIT_OBJECT_0 + 1
      ? Phase.held
      : result === c.WAIT_ABANDONED_0 + 1
      ? Phase.heldAbandoned
      : Phase.over;
    if (phase === Phase.over) shared[1] = kernel32.GetLastError();
    enter(phase);
    emit();
    if (phase === Phase.over) return;

    while (Atomics.load(shared, 0) === phase) Atomics.wait(shared, 0, phase);
    if (Atomics.load(shared, 0) === Phase.quitting) return;
    if (!kernel32.ReleaseMutex(mutex)) shared[1] = kernel32.GetLastError();
    enter(Phase.over);
  });
}
