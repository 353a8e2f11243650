// A mutex belongs to the thread that waited for it. So a worker waits in the
// kernel's queue, holds the lock on the task's behalf, and releases it.
import { Win32Error } from "../../ffi/errors.ts";
import { NativeWorker } from "../../ffi/worker.ts";
import { kernel32, KernelHandle } from "../../win32/kernel32.ts";
import type { Ownership, Wait } from "../backend.ts";
import script from "./wait.gen.ts";
import {
  claimJob,
  enterPhase,
  Phase,
  type WaitJob,
  waitWhile,
} from "./wait_job.ts";

// A thread takes tens of milliseconds to start, and megabytes to keep.
const MAX_IDLE_THREADS = 2;
const idle: NativeWorker<WaitJob, void, void>[] = [];

export function waitOnThread(
  mutex: bigint,
  locked: (ownership: Ownership) => void,
  failed: (error: unknown) => void,
): Wait {
  using setup = new DisposableStack();
  const cancel = setup.use(
    KernelHandle.own(
      kernel32.CreateEventW(null, 1, 0, null),
      "wait for a mutex",
    ),
  );
  const thread = idle.pop() ?? new NativeWorker(script);
  const shared = new Int32Array(new SharedArrayBuffer(8));
  let listening = true;
  function onEvent(): void {
    if (!listening) return;
    listening = false;
    const ownership = outcome();
    if (ownership) locked(ownership);
    else failed(new Win32Error("WaitForMultipleObjects", shared[1]!));
  }
  const job = { mutex, cancel: cancel.value, shared };
  thread.request(job, { onEvent, keepAlive: false }).catch((cause) => {
    if (!listening) return;
    listening = false;
    finish(false);
    failed(
      new Error(`Cannot wait for a mutex on another thread: ${cause.message}`, {
        cause,
      }),
    );
  });
  setup.move();

  function finish(reusable: boolean): void {
    if (cancel.disposed) return;
    cancel[Symbol.dispose]();
    if (reusable && idle.length < MAX_IDLE_THREADS) idle.push(thread);
    else thread[Symbol.dispose]();
  }

  function outcome(): Ownership | undefined {
    const phase = Atomics.load(shared, 0);
    if (phase === Phase.over) return void finish(true);
    return {
      abandoned: phase === Phase.heldAbandoned,
      release(): void {
        enterPhase(job, Phase.releasing);
        waitWhile(job, Phase.releasing);
        finish(true);
        if (shared[1]) throw new Win32Error("ReleaseMutex", shared[1]);
      },
      // A thread that ends abandons its mutexes.
      abandon(): void {
        enterPhase(job, Phase.quitting);
        finish(false);
      },
    };
  }

  return {
    stop(): Ownership | undefined {
      if (!listening) return undefined;
      listening = false;
      if (claimJob(job, Phase.over) === Phase.waiting) {
        kernel32.SetEvent(cancel.value);
        waitWhile(job, Phase.waiting);
      }
      return outcome();
    },
  };
}
