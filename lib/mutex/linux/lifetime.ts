// A mutex exists, as on Windows, while someone has it open: each user shares a
// lock on one byte of its file. A file left by a crash is not a mutex.
import { now } from "../../base/clock.ts";
import { libc } from "../../linux/libc.ts";
import { labelOf, type MutexName } from "../name.ts";
import { LockFile } from "./lock_file.ts";

/** The bytes of a mutex's file, by what a lock on each means. */
export const Byte = { open: 0, held: 1, awaited: 2 } as const;

// Whoever locks the `open` byte exclusively needs it for microseconds.
const CREATE_TIMEOUT = 5000;

/** Linux has no logon sessions like Windows', so a local name is the user's. */
export function pathOf({ global, base }: MutexName): string {
  const { createHash } = process.getBuiltinModule("node:crypto");
  const digest = createHash("sha256").update(base, "utf16le").digest("hex");
  return `/dev/shm/winrig-mutex.${
    global ? "global" : libc.geteuid()
  }.${digest}`;
}

/** Opens the file without counting as a user of the mutex. */
export function peek(name: MutexName, verb: string): LockFile | undefined {
  return LockFile.open(
    pathOf(name),
    `${verb} ${labelOf(name)}`,
    name.global ? undefined : libc.geteuid(),
  );
}

export function isInUse(file: LockFile): boolean {
  return file.lockOfOthers(Byte.open) === "shared";
}

/** Becomes a user of a mutex that exists. */
export function join(name: MutexName): LockFile | undefined {
  using undo = new DisposableStack();
  const file = undo.use(peek(name, "open"));
  if (!file || !isInUse(file) || !share(file)) return undefined;
  undo.move();
  return file;
}

/** Becomes a user of the mutex. If it is new, `prepare` runs before others can join. */
export function createOrJoin(
  name: MutexName,
  everyone: boolean,
  prepare: (file: LockFile) => void,
): { file: LockFile; created: boolean } {
  const action = `create ${labelOf(name)}`;
  const mode = everyone && name.global ? 0o666 : 0o600;
  const begin = (file: LockFile): void => {
    file.marked = false;
    prepare(file);
    file.lock(Byte.open, "shared");
  };
  // Each retry means that another process made or removed the file meanwhile.
  for (const deadline = now() + CREATE_TIMEOUT; now() < deadline;) {
    using undo = new DisposableStack();
    const file = undo.use(peek(name, "create"));
    if (!file) {
      const made = LockFile.create(pathOf(name), action, mode, begin);
      if (made) return { file: made, created: true };
      continue;
    }
    const created = file.lock(Byte.open, "exclusive");
    if (created) {
      if (!isLinked(file) || file.unlink()) continue;
      // Another user left it behind. It cannot be replaced, only used as it is.
      if (!everyone) {
        throw new Error(
          `Cannot ${action} for this user alone: another user left ${file.path} behind; remove it`,
        );
      }
      begin(file);
    } else if (!isInUse(file) || !share(file)) continue;
    undo.move();
    return { file, created };
  }
  throw new Error(
    `Cannot ${action}: another process keeps ${pathOf(name)} to itself`,
  );
}

/** Stops using the mutex. The last to leave removes the file. */
export function leave(file: LockFile): void {
  using _file = file;
  file.lock(Byte.open, "none");
  if (file.lock(Byte.open, "exclusive") && isLinked(file)) file.unlink();
}

function share(file: LockFile): boolean {
  return file.lock(Byte.open, "shared") && isLinked(file);
}

function isLinked(file: LockFile): boolean {
  return file.status().stx_nlink > 0;
}
