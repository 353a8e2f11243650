import type { MutexAccess, MutexAcl } from "./access.ts";
import type { MutexName } from "./name.ts";

export interface Ownership {
  readonly abandoned: boolean;
  release(): void;
  /** Gives up a lock that was never used, so that the next owner still sees it as abandoned. */
  abandon?(): void;
}

export interface Wait {
  /** Cancels the wait. Returns the lock if it was granted first and is not yet reported. */
  stop(): Ownership | undefined;
}

/** One handle. Its caller ensures that only one task of this thread at a time holds or awaits the lock. */
export interface NativeMutex extends Disposable {
  readonly created: boolean;
  /** Set when it was created locked. */
  readonly initialOwnership: Ownership | undefined;
  /** Takes the lock if it is free. Without `skipQueue`, it yields to those already waiting. */
  tryLock(skipQueue: boolean): Ownership | undefined;
  /** Calls back once, later, unless stopped. It does not keep the process alive. */
  wait(
    locked: (ownership: Ownership) => void,
    failed: (error: unknown) => void,
  ): Wait;
}

/** `"unknown"` is a mutex that denies the query. */
export type MutexState = "free" | "held" | "abandoned" | "unknown";

export interface MutexBackend {
  readonly hasAcls: boolean;
  /** The same text for all spellings of one mutex's name. */
  identify(name: MutexName): string;
  /** Creates or opens. With `locked`, a mutex that it creates is held from the start. */
  create(name: MutexName, access: MutexAccess, locked: boolean): NativeMutex;
  open(name: MutexName): NativeMutex;
  exists(name: MutexName): boolean;
  /** `undefined` if there is no such mutex. Never takes the lock. */
  state(name: MutexName): MutexState | undefined;
  readAcl(name: MutexName): MutexAcl;
  /** The ACL that a mutex created with `sddl` would have. */
  parseAcl(name: MutexName, sddl: string): MutexAcl;
  /** Why one of these calls failed, if it is one of the usual causes. */
  causeOf(error: unknown): keyof typeof reasons | undefined;
}

/** The same words for the same cause on every platform. */
export const reasons = {
  missing: "it does not exist",
  denied: "access is denied",
  otherKind: "the name belongs to another kind of object",
} as const;
