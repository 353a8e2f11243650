export type { AccessEntry, MutexAccess, MutexAcl } from "./access.ts";
export { mutexExists } from "./inspect.ts";
export {
  type MutexGuard,
  type MutexOptions,
  NamedMutex,
} from "./named_mutex.ts";
export { claimSingleInstance, type InstanceClaim } from "./single_instance.ts";
