// A process's exit code is lost with its last handle. This thread opens each
// new process of a job at once, also while the test's thread is busy.
import { serve } from "../../ffi/serve.ts";
import {
  kernel32,
  PROCESS_QUERY_LIMITED_INFORMATION,
  SYNCHRONIZE,
} from "../../win32/kernel32.ts";
import {
  JOB_OBJECT_MSG_NEW_PROCESS,
  kernel32Jobs,
} from "../../win32/kernel32_jobs.ts";
import { FLUSH, type NewProcess, STOP } from "./job_port.ts";

// Deno can terminate a worker only between native calls.
const WAIT_TIME = 200;

function listen(
  port: bigint,
  emit: (event: NewProcess | "flushed") => void,
): void {
  const message = new Uint32Array(1);
  const [key, detail] = [new BigUint64Array(1), new BigUint64Array(1)];
  while (true) {
    // deno-fmt-ignore
    if (!kernel32Jobs.GetQueuedCompletionStatus(port, message, key, detail, WAIT_TIME)) continue;
    if (message[0] === STOP) return;
    if (message[0] === FLUSH) emit("flushed");
    if (message[0] !== JOB_OBJECT_MSG_NEW_PROCESS) continue;
    const pid = Number(detail[0]);
    const access = PROCESS_QUERY_LIMITED_INFORMATION | SYNCHRONIZE;
    const handle = kernel32.OpenProcess(access, 0, pid);
    if (handle) emit({ key: key[0]!, pid, handle });
  }
}

export default serve(listen);
