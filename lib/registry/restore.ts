// Only what differs is written, so a key that was only read needs no right to write.
import { messageOf } from "../base/text.ts";
import { withErrorContext } from "../ffi/errors.ts";
import { READ_CONTROL } from "../win32/advapi32.ts";
import { DELETE, KEY_READ, WRITE_DAC } from "../win32/advapi32_registry.ts";
import { Key } from "./key.ts";
import { existingPart } from "./locate.ts";
import { ancestor, below, type KeyPath, labelOf } from "./path.ts";
import { type Snapshot, takeSnapshot } from "./snapshot.ts";

export interface PreservedKey {
  /** The topmost key that `restore` may change: the key, or the first above it that was missing. */
  readonly reach: KeyPath;
  restore(): void;
}

/** Takes a snapshot of a key, which need not exist. */
export function preserveKey(wanted: KeyPath): PreservedKey {
  const saving = `take a snapshot of ${labelOf(wanted)}`;
  const existing = withErrorContext(saving, () => existingPart(saving, wanted));
  const missing = wanted.names.slice(existing.names.length);
  const path = below(existing, ...missing);
  const snapshot = missing.length === 0 ? takeSnapshot(path) : undefined;
  return {
    reach: ancestor(path, existing.names.length + 1),
    restore(): void {
      const action = `restore ${labelOf(path)}`;
      // A key above may have become a link, which would lead somewhere else.
      withErrorContext(action, () => existingPart(action, ancestor(path, -1)));
      const failures = restoreTree(path, snapshot);
      if (failures.length > 1) {
        throw new AggregateError(failures, failures.map(messageOf).join("\n"));
      }
      if (failures.length > 0) throw failures[0];
      withErrorContext(action, () => {
        for (let up = 1; up < missing.length; up++) {
          deleteIfEmpty(ancestor(path, -up));
        }
      });
    },
  };
}

/** Makes a key as in `snapshot`, or deletes it. It goes on after a failure, and gives the errors. */
function restoreTree(path: KeyPath, snapshot: Snapshot | undefined): unknown[] {
  function attempt(work: () => unknown[]): unknown[] {
    try {
      const verb = snapshot ? "restore" : "delete";
      return withErrorContext(`${verb} ${labelOf(path)}`, work);
    } catch (error) {
      return [error];
    }
  }
  if (snapshot === undefined) return attempt(() => deleteTree(path));
  const failures = attempt(() => restoreContents(path, snapshot));
  // The old permissions come last, since they may forbid writing. But so may the new.
  return attempt(() =>
    restorePermissions(path, snapshot) && failures.length > 0
      ? restoreContents(path, snapshot)
      : failures
  );
}

function restoreContents(path: KeyPath, snapshot: Snapshot): unknown[] {
  using found = Key.open(path, KEY_READ);
  if (!found || (found.linkTarget() !== undefined) !== snapshot.isLink) {
    const failures = deleteTree(path);
    if (failures.length > 0) return failures;
    Key.create(path, { asLink: snapshot.isLink })[Symbol.dispose]();
  }
  using key = Key.open(path, KEY_READ)!;
  // Names are compared exactly, and the new ones go first, so letter case comes back too.
  const added = key.subkeyNames().filter((name) => !snapshot.subkeys.has(name));
  restoreValues(path, key, snapshot);
  return [...added, ...snapshot.subkeys.keys()].flatMap((name) =>
    restoreTree(below(path, name), snapshot.subkeys.get(name))
  );
}

function restoreValues(path: KeyPath, key: Key, { values }: Snapshot): void {
  const names = new Set(key.valueNames());
  const added = [...names].filter((name) => !values.has(name));
  const changed = [...values].filter(([name, { type, data }]) => {
    const now = names.has(name) ? key.value(name) : undefined;
    return now?.type !== type || !sameBytes(now.data, data);
  });
  if (added.length + changed.length === 0) return;
  using writable = Key.create(path);
  for (const name of added) writable.deleteValue(name);
  for (const [name, value] of changed) writable.setValue(name, value);
}

/** Returns whether they had changed. */
function restorePermissions(path: KeyPath, { permissions }: Snapshot): boolean {
  using key = Key.open(path, READ_CONTROL);
  if (!key || sameBytes(key.permissions(), permissions)) return false;
  using writable = Key.open(path, WRITE_DAC);
  writable?.setPermissions(permissions);
  return true;
}

function deleteTree(path: KeyPath): unknown[] {
  using key = Key.open(path, KEY_READ | DELETE);
  const failures = (key?.subkeyNames() ?? [])
    .flatMap((name) => restoreTree(below(path, name), undefined));
  if (failures.length === 0) key?.delete();
  return failures;
}

function deleteIfEmpty(path: KeyPath): void {
  using key = Key.open(path, KEY_READ);
  if (key?.valueNames().length !== 0 || key.subkeyNames().length > 0) return;
  using deletable = Key.open(path, DELETE);
  deletable?.delete();
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
