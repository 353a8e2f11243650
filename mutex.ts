/**
 * Named mutexes and single-instance claims, with their fixtures and assertions.
 *
 * @module
 */

import "./lib/base/require_deno.ts";

export * from "./fixtures/exclusive.ts";
export * from "./fixtures/single_instance.ts";
export * from "./lib/base/errors.ts";
export type { WaitOptions } from "./lib/base/wait.ts";
export { Win32Error } from "./lib/ffi/errors.ts";
export type { AccessEntry, MutexAccess, MutexAcl } from "./lib/mutex/access.ts";
export { mutexExists } from "./lib/mutex/inspect.ts";
export {
  type MutexGuard,
  type MutexOptions,
  NamedMutex,
} from "./lib/mutex/named_mutex.ts";
export {
  claimSingleInstance,
  type InstanceClaim,
} from "./lib/mutex/single_instance.ts";
