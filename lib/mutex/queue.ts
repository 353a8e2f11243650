// A Win32 mutex is recursive for its thread, and all of an isolate's tasks
// share one thread. So they queue here, and only the first waits in the kernel.
const queues = new Map<string, Set<Waiter>>();

export interface Waiter {
  /** Called on reaching the front of a queue that was not empty. */
  onTurn(): void;
}

/** Queues for the mutex `key`, and returns whether `waiter` is first. */
export function enqueue(key: string, waiter: Waiter): boolean {
  const queue = queues.get(key) ?? new Set();
  queues.set(key, queue.add(waiter));
  return queue.size === 1;
}

export function isAtFront(key: string, waiter: Waiter): boolean {
  return frontOf(key) === waiter;
}

export function dequeue(key: string, waiter: Waiter): void {
  const wasAtFront = isAtFront(key, waiter);
  queues.get(key)?.delete(waiter);
  if (!wasAtFront) return;
  const next = frontOf(key);
  if (next) next.onTurn();
  else queues.delete(key);
}

function frontOf(key: string): Waiter | undefined {
  return queues.get(key)?.values().next().value;
}
