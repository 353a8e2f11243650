import type { MutexAcl } from "./access.ts";
import { type MutexState, reasons } from "./backend.ts";
import { type MutexName, parseName } from "./name.ts";
import { mutexes } from "./platform.ts";

/**
 * Whether any process has the mutex open, locked or not. One that denies access
 * exists too; another kind of object with that name is not a mutex. Needs
 * `--allow-ffi`.
 *
 * @throws {TypeError | RangeError} If the name is invalid.
 * @example
 * ```ts
 * import { mutexExists } from "@winrig/winrig";
 *
 * if (mutexExists("Global\\MyApp")) console.log("Close MyApp first.");
 * ```
 */
export function mutexExists(name: string): boolean {
  const parsed = parseName(name, "look for");
  return mutexes().exists(parsed);
}

export interface MutexReport {
  readonly name: string;
  readonly exists: boolean;
  /** `undefined` if it does not exist. */
  readonly state: MutexState | undefined;
  /** `undefined` if it does not exist, if its ACL may not be read, and on Linux. */
  readonly acl: MutexAcl | undefined;
}

/** Queries a mutex without creating it, locking it or clearing its abandoned mark. */
export function inspectMutex(name: string): MutexReport {
  const parsed = parseName(name, "inspect");
  const backend = mutexes();
  const state = backend.state(parsed);
  let acl;
  try {
    if (state && backend.hasAcls) acl = backend.readAcl(parsed);
  } catch (error) {
    if (backend.causeOf(error) === undefined) throw error;
  }
  return { name, exists: state !== undefined, state, acl };
}

/** Makes a check that returns how a mutex differs from `access`, if it does. */
export function mismatchOf(
  name: MutexName,
  access: "everyone" | { readonly sddl: string } | undefined,
): () => string | undefined {
  const backend = mutexes();
  const { missing } = reasons;
  if (access === undefined) {
    return () => backend.exists(name) ? undefined : missing;
  }
  const wanted = access === "everyone"
    ? access
    : backend.parseAcl(name, access.sddl);
  return () => {
    try {
      const acl = backend.readAcl(name);
      return meets(acl, wanted)
        ? undefined
        : `its security descriptor is ${acl.sddl || "empty, which admits all"}`;
    } catch (error) {
      const cause = backend.causeOf(error);
      if (cause === undefined) throw error;
      return cause === "denied"
        ? "it exists, but its ACL may not be read"
        : missing;
    }
  };
}

function meets(acl: MutexAcl, wanted: "everyone" | MutexAcl): boolean {
  return wanted === "everyone"
    ? acl.everyone
    : JSON.stringify(acl.entries) === JSON.stringify(wanted.entries);
}
