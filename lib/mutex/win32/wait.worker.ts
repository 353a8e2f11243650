// Waits for a mutex, holds it on a task's behalf, and releases it.
import { Win32Error } from "../../ffi/errors.ts";
import { serve } from "../../ffi/serve.ts";
import { INFINITE, kernel32, WAIT_OBJECT_0 } from "../../win32/kernel32.ts";
import {
  claimJob,
  enterPhase,
  Phase,
  type WaitJob,
  waitWhile,
} from "./wait_job.ts";

// Bound now, so that a failure to bind cannot leave a task blocked on a job.
const { ReleaseMutex, WaitForMultipleObjects } = kernel32;

/** The task may be blocked, and unable to receive an error, so its code goes in the job. */
function attempt<T>(job: WaitJob, call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof Win32Error)) throw error;
    job.shared[1] = error.code;
  }
}

/** Emits one event, when the wait has ended without being cancelled. */
export default serve((job: WaitJob, emit: (event: void) => void): void => {
  // A job that was cancelled before now has handles that may be closed.
  if (claimJob(job, Phase.waiting) !== Phase.posted) return;

  // Of two signalled handles the first wins, so a cancelled wait takes nothing.
  const handles = BigUint64Array.of(job.cancel, job.mutex);
  const result = attempt(
    job,
    () => WaitForMultipleObjects(2, handles, 0, INFINITE),
  );
  if (result === WAIT_OBJECT_0) return enterPhase(job, Phase.over);
  if (result === undefined) {
    enterPhase(job, Phase.over);
    return emit();
  }
  const phase = result === WAIT_OBJECT_0 + 1 ? Phase.held : Phase.heldAbandoned;
  enterPhase(job, phase);
  emit();

  if (waitWhile(job, phase) === Phase.quitting) return;
  attempt(job, () => ReleaseMutex(job.mutex));
  enterPhase(job, Phase.over);
});
