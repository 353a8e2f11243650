import type { AsyncLocalStorage } from "node:async_hooks";

/** A native resource that is not yet released. */
export interface OpenResource {
  readonly description: string;
  /** Its stack shows where the resource was created. */
  readonly origin: { stack?: string };
  readonly release: () => unknown;
}

/** The open resources of one test or fixture, oldest first. */
export type Tracker = Set<OpenResource>;

let current: AsyncLocalStorage<Tracker | undefined> | undefined;

/** Runs `work`, and adds to `tracker` whatever it and its continuations create. */
export function trackIn<T>(tracker: Tracker, work: () => T): T {
  // Loaded lazily: a script that runs no test should not pay for it.
  current ??= new (process.getBuiltinModule("node:async_hooks")
    .AsyncLocalStorage)();
  return current.run(tracker, work);
}

/** Runs `work` outside the leak check, for what winrig shares between tests and releases itself. */
export function untracked<T>(work: () => T): T {
  return current ? current.run(undefined, work) : work();
}

/** Leaves the tracker of code that Deno terminated, and that so never left it. */
export function stopTracking(): void {
  current?.enterWith(undefined);
}

/**
 * Adds a resource to the running test's leak check, and returns the function
 * that removes it. Leaks are released newest first, so an object tracked after
 * its parts is reported alone.
 */
export function track(description: string, release: () => unknown): () => void {
  const tracker = current?.getStore();
  if (tracker === undefined) return ignore;
  const resource = { description, origin: captureStack(), release };
  tracker.add(resource);
  return () => void tracker.delete(resource);
}

function ignore(): void {}

/** A stack deep enough to reach the user's code from inside winrig. */
export function captureStack(depth = 32): { stack?: string } {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = depth;
  const origin = {};
  Error.captureStackTrace(origin, captureStack);
  Error.stackTraceLimit = stackTraceLimit;
  return origin;
}
