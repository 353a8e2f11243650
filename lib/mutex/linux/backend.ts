import { startTimer } from "../../base/clock.ts";
import { UnsupportedPlatformError } from "../../base/errors.ts";
import {
  type MutexBackend,
  type MutexState,
  type NativeMutex,
  type Ownership,
  reasons,
  type Wait,
} from "../backend.ts";
import { labelOf, type MutexName } from "../name.ts";
import { type LockFile, OtherKindError } from "./lock_file.ts";
import {
  Byte,
  createOrJoin,
  isInUse,
  join,
  leave,
  pathOf,
  peek,
} from "./lifetime.ts";

// Only a signal can end a blocking wait for a file lock, so waiters poll.
const POLL_INTERVAL = 4;

export const linuxMutexes: MutexBackend = {
  hasAcls: false,
  identify: pathOf,

  create(name, access, locked) {
    if (typeof access === "object") {
      throw noAcls(`create ${labelOf(name)} with SDDL`);
    }
    let ownership: Ownership | undefined;
    const { file, created } = createOrJoin(
      name,
      access === "everyone",
      (file) => {
        if (locked) ownership = take(file);
      },
    );
    return nativeMutex(file, created, created ? ownership : undefined);
  },

  open(name) {
    const file = join(name);
    if (file) return nativeMutex(file, false, undefined);
    throw new Deno.errors.NotFound(
      `Cannot open ${labelOf(name)}: ${reasons.missing}`,
    );
  },

  exists: (name) => stateOf(name) !== undefined,
  state: stateOf,

  readAcl(name) {
    throw noAcls(`read the ACL of ${labelOf(name)}`);
  },

  parseAcl(name) {
    throw noAcls(`check ${labelOf(name)} against SDDL`);
  },

  causeOf(error) {
    if (error instanceof Deno.errors.NotFound) return "missing";
    if (error instanceof Deno.errors.PermissionDenied) return "denied";
    return error instanceof OtherKindError ? "otherKind" : undefined;
  },
};

function noAcls(action: string): UnsupportedPlatformError {
  return new UnsupportedPlatformError(
    `Cannot ${action}: Linux has no security descriptors; access there is "everyone" or "default"`,
  );
}

function stateOf(name: MutexName): MutexState | undefined {
  try {
    using file = peek(name, "look for");
    if (!file || !isInUse(file)) return undefined;
    // Read before the lock, so that one just taken does not look abandoned.
    const { marked } = file;
    if (file.lockOfOthers(Byte.held) !== "none") return "held";
    return marked && file.marked ? "abandoned" : "free";
  } catch (error) {
    const cause = linuxMutexes.causeOf(error);
    if (cause === undefined) throw error;
    return cause === "denied" ? "unknown" : undefined;
  }
}

/** The file is marked while the lock is held, so a holder that dies leaves it marked. */
function take(file: LockFile): Ownership | undefined {
  if (!file.lock(Byte.held, "exclusive")) return undefined;
  const abandoned = file.marked;
  file.marked = true;
  return {
    abandoned,
    release(): void {
      file.marked = false;
      file.lock(Byte.held, "none");
    },
  };
}

function nativeMutex(
  file: LockFile,
  created: boolean,
  initialOwnership: Ownership | undefined,
): NativeMutex {
  return {
    created,
    initialOwnership,
    // A busy holder would otherwise retake the lock before any waiter polls.
    tryLock: (skipQueue) =>
      skipQueue || file.lockOfOthers(Byte.awaited) === "none"
        ? take(file)
        : undefined,
    wait: (locked, failed) => pollFor(file, locked, failed),
    [Symbol.dispose]: () => leave(file),
  };
}

function pollFor(
  file: LockFile,
  locked: (ownership: Ownership) => void,
  failed: (error: unknown) => void,
): Wait {
  function tryTake(): void {
    try {
      const ownership = take(file);
      if (!ownership) return;
      stop();
      locked(ownership);
    } catch (error) {
      timer[Symbol.dispose]();
      failed(error);
    }
  }
  function stop(): undefined {
    timer[Symbol.dispose]();
    file.lock(Byte.awaited, "none");
  }
  file.lock(Byte.awaited, "shared");
  const timer = startTimer(POLL_INTERVAL, tryTake, {
    keepAlive: false,
    repeat: true,
  });
  return { stop };
}
