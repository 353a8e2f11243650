// What the worker in job_port.worker.ts shares with its listeners.

/** A job's new process, opened. The listener closes the handle. */
export interface NewProcess {
  /** The completion key of the job. */
  readonly key: bigint;
  readonly pid: number;
  readonly handle: bigint;
}

/** Posted to the port, beyond a job's own messages. The worker answers `"flushed"`. */
export const FLUSH = 0x1000;

/** Posted to the port, to end the worker's request. */
export const STOP = 0x1001;
