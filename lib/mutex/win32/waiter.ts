// A mutex belongs to the thread that waited for it. So a worker waits in the
// kernel's queue, holds the lock on the task's behalf, and releases it.
import { Win32Error } from "../../ffi/errors.ts";
import { kernel32, KernelHandle } from "../../win32/kernel32.ts";
import type { Ownership, Wait } from "../backend.ts";
import { Phase, returnThread, takeThread } from "./threads.ts";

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
  const thread = takeThread();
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
  thread.request(job, { onEvent, keepAlive: false }).catch(({ message }) => {
    if (!listening) return;
    listening = false;
    finish(false);
    failed(new Error(`Cannot wait for a mutex on another thread: ${message}`));
  });
  setup.move();

  function finish(reusable: boolean): void {
    if (cancel.disposed) return;
    cancel[Symbol.dispose]();
    if (reusable) returnThread(thread);
    else thread[Symbol.dispose]();
  }

  /** Blocks briefly, until the worker is past `phase`. */
  function waitWhile(phase: number): void {
    while (Atomics.load(shared, 0) === phase) Atomics.wait(shared, 0, phase);
  }

  function outcome(): Ownership | undefined {
    const phase = Atomics.load(shared, 0);
    if (phase === Phase.over) return void finish(true);
    return {
      abandoned: phase === Phase.heldAbandoned,
      release(): void {
        Atomics.store(shared, 0, Phase.releasing);
        Atomics.notify(shared, 0);
        waitWhile(Phase.releasing);
        finish(true);
        if (shared[1]) throw new Win32Error("ReleaseMutex", shared[1]);
      },
      // A thread that ends abandons its mutexes.
      abandon(): void {
        Atomics.store(shared, 0, Phase.quitting);
        Atomics.notify(shared, 0);
        finish(false);
      },
    };
  }

  return {
    stop(): Ownership | undefined {
      if (!listening) return undefined;
      listening = false;
      if (
        Atomics.compareExchange(shared, 0, Phase.posted, Phase.over) ===
          Phase.waiting
      ) {
        kernel32.SetEvent(cancel.value);
        waitWhile(Phase.waiting);
      }
      return outcome();
    },
  };
}
