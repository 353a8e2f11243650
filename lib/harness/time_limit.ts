import { startTimer } from "../base/clock.ts";
import { TimeoutError } from "../base/errors.ts";

export function isPending(work: unknown): work is PromiseLike<unknown> {
  return typeof (work as PromiseLike<unknown>)?.then === "function";
}

/** Settles as `work` does, or rejects with `TimeoutError`. `subject` starts its sentence. */
export async function within<T>(
  limit: number,
  subject: string,
  work: T | PromiseLike<T>,
): Promise<T> {
  if (!isPending(work)) return work;
  const { promise, resolve, reject } = Promise.withResolvers<T>();
  using _timer = startTimer(limit, () => reject(overdue(subject, limit)));
  work.then(resolve as (value: unknown) => void, reject);
  return await promise;
}

export function overdue(subject: string, limit: number): TimeoutError {
  return new TimeoutError(`${subject} did not finish within ${limit} ms`);
}
