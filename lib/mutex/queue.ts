// Windows lets a mutex's thread in again, and all of an isolate's tasks share
// one. So they line up here, and only the first of a line asks the kernel.
const queues = new Map<string, Set<Waiter>>();

export interface Waiter {
  /** Called on reaching the front of a line that was not empty. */
  onTurn(): void;
}

/** Lines up for the mutex `key`, and says whether `waiter` is at the front already. */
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
