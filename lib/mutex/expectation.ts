import type { MutexAcl } from "./access.ts";
import { reasons } from "./backend.ts";
import type { MutexName } from "./name.ts";
import { mutexes } from "./platform.ts";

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
