// What a task shares with the worker that waits for its mutex.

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

export interface WaitJob {
  readonly mutex: bigint;
  /** An event that ends the wait. */
  readonly cancel: bigint;
  /** The phase, then the error code of a call that failed. */
  readonly shared: Int32Array;
}

export function enterPhase({ shared }: WaitJob, phase: number): void {
  Atomics.store(shared, 0, phase);
  Atomics.notify(shared, 0);
}

/** Moves a job out of `posted`, unless the other thread did first. Returns the phase that it was in. */
export function claimJob({ shared }: WaitJob, phase: number): number {
  return Atomics.compareExchange(shared, 0, Phase.posted, phase);
}

/** Blocks while the job is in `phase`, and returns the next one. */
export function waitWhile({ shared }: WaitJob, phase: number): number {
  while (Atomics.load(shared, 0) === phase) Atomics.wait(shared, 0, phase);
  return Atomics.load(shared, 0);
}
