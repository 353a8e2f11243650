// The keys that this file's fixtures have borrowed. Loans usually end newest
// first, but a file fixture may start after a test fixture, and outlive it.
import { storedPaths } from "./locate.ts";
import { formatKeyPath, type KeyPath } from "./path.ts";
import { type PreservedKey, preserveKey } from "./restore.ts";

/** A snapshot, and the turn at its key, which is kept until it has been put back for the last time. */
interface Debt {
  readonly keys: readonly PreservedKey[];
  readonly turn: Disposable;
}

/** Each loan's debts, newest first. The oldest loan comes first. */
const loans: Debt[][] = [];

/** Takes a snapshot of a key, and takes over `turn`. Disposal puts the key back. */
export function startLoan(path: KeyPath, turn: Disposable): Disposable {
  using unlessStarted = new DisposableStack();
  unlessStarted.use(turn);
  const keys = storedPaths(path).map(preserveKey);
  const debts = [{ keys, turn: unlessStarted.move() }];
  loans.push(debts);
  return { [Symbol.dispose]: () => endLoan(debts) };
}

function endLoan(debts: Debt[]): void {
  const index = loans.indexOf(debts);
  loans.splice(index, 1);
  // A newer snapshot holds this loan's changes, so they are undone again after it.
  for (const newer of loans.slice(index)) {
    const isAffected = newer.some((a) => debts.some((b) => overlap(a, b)));
    if (isAffected) newer.push(...debts);
  }
  using steps = new DisposableStack();
  for (const debt of new Set(debts.toReversed())) {
    if (!loans.some((loan) => loan.includes(debt))) steps.use(debt.turn);
    for (const key of debt.keys) steps.defer(key.restore);
  }
}

function overlap(a: Debt, b: Debt): boolean {
  return a.keys.some((x) =>
    b.keys.some((y) => contains(x.reach, y.reach) || contains(y.reach, x.reach))
  );
}

// Whatever the views, since most keys are the same in both.
function contains(outer: KeyPath, inner: KeyPath): boolean {
  const prefixOf = (path: KeyPath): string =>
    `${formatKeyPath(path).toUpperCase()}\\`;
  return prefixOf(inner).startsWith(prefixOf(outer));
}
