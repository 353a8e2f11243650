// Windows lets a mutex's thread in again, and all of an isolate's tasks share
// one. So they line up here, and only the first of a line asks the kernel.
const lines = new Map<string, Set<Waiter>>();

export interface Waiter {
  /** Called on reaching the front of a line that was not empty. */
  onTurn(): void;
}

/** Lines up for the mutex `key`, and says whether `waiter` is at the front already. */
export function joinLine(key: string, waiter: Waiter): boolean {
  const line = lines.get(key) ?? new Set();
  lines.set(key, line.add(waiter));
  return line.size === 1;
}

export function isAtFront(key: string, waiter: Waiter): boolean {
  return frontOf(key) === waiter;
}

export function leaveLine(key: string, waiter: Waiter): void {
  const hadTurn = isAtFront(key, waiter);
  lines.get(key)?.delete(waiter);
  if (!hadTurn) return;
  const next = frontOf(key);
  if (next) next.onTurn();
  else lines.delete(key);
}

function frontOf(key: string): Waiter | undefined {
  return lines.get(key)?.values().next().value;
}
