import { quote } from "../../base/text.ts";
import { withErrorContext } from "../../ffi/errors.ts";
import type { OwnedHandle } from "../../ffi/handle.ts";
import { toWide } from "../../ffi/wide.ts";
import { bytesAt, sidText, takeLocalText } from "../../session/win32/sid.ts";
import {
  ACCESS_ALLOWED_ACE,
  ACCESS_ALLOWED_ACE_TYPE,
  ACCESS_DENIED_ACE_TYPE,
  ACL,
  advapi32,
  DACL_SECURITY_INFORMATION,
  GENERIC_ALL,
  GENERIC_EXECUTE,
  INHERIT_ONLY_ACE,
  LABEL_SECURITY_INFORMATION,
  OWNER_SECURITY_INFORMATION,
  READ_CONTROL,
  SDDL_REVISION_1,
} from "../../win32/advapi32.ts";
import {
  GENERIC_READ,
  GENERIC_WRITE,
  kernel32,
  MUTANT_QUERY_STATE,
  MUTEX_ALL_ACCESS,
  SYNCHRONIZE,
} from "../../win32/kernel32.ts";
import {
  type AccessEntry,
  allowsEveryone,
  type MutexAccess,
  type MutexAcl,
} from "../access.ts";

// Full control, because that is what a program that opens it with CreateMutexW
// asks for. The low integrity label lets sandboxed programs in too.
const EVERYONE_SDDL = "D:(A;;0x1f0001;;;WD)S:(ML;;NW;;;LW)";
let everyone: Uint8Array | undefined;

const PARTS = OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION |
  LABEL_SECURITY_INFORMATION;
// Two ACLs of the greatest size, and room for the rest.
const MAX_DESCRIPTOR_SIZE = 2 * 0x10000 + 256;

/** The security descriptor for the creating call; null asks for the default. */
export function descriptorFor(
  access: MutexAccess,
  action: string,
): Uint8Array | null {
  if (access === "default") return null;
  if (access === "everyone") {
    return everyone ??= parseSddl(EVERYONE_SDDL, action);
  }
  return parseSddl(access.sddl, action);
}

export function parseSddl(sddl: string, action: string): Uint8Array {
  const address = new BigUint64Array(1);
  const size = new Uint32Array(1);
  withErrorContext(
    action,
    () =>
      advapi32.ConvertStringSecurityDescriptorToSecurityDescriptorW(
        toWide(sddl),
        SDDL_REVISION_1,
        address,
        size,
      ),
    () => `the SDDL ${quote(sddl)} is not valid`,
  );
  // It is self-relative, so a copy works and leaves nothing to free later.
  const memory = Deno.UnsafePointer.create(address[0]!)!;
  const descriptor = new Uint8Array(size[0]!);
  Deno.UnsafePointerView.copyInto(memory, descriptor);
  kernel32.LocalFree(memory);
  return descriptor;
}

export function descriptorOf(handle: OwnedHandle): Uint8Array {
  const descriptor = new Uint8Array(MAX_DESCRIPTOR_SIZE);
  advapi32.GetKernelObjectSecurity(
    handle.value,
    PARTS,
    descriptor,
    descriptor.length,
    new Uint32Array(1),
  );
  return descriptor;
}

export function aclOf(descriptor: Uint8Array): MutexAcl {
  const sddl = takeLocalText((text) =>
    advapi32.ConvertSecurityDescriptorToStringSecurityDescriptorW(
      descriptor,
      SDDL_REVISION_1,
      PARTS,
      text,
      null,
    )
  );
  const entries = entriesOf(descriptor);
  return { sddl, entries, everyone: allowsEveryone(entries) };
}

const types: Record<number, AccessEntry["type"]> = {
  [ACCESS_ALLOWED_ACE_TYPE]: "allow",
  [ACCESS_DENIED_ACE_TYPE]: "deny",
};

function entriesOf(descriptor: Uint8Array): AccessEntry[] | undefined {
  const present = new Int32Array(1);
  const address = new BigUint64Array(1);
  advapi32.GetSecurityDescriptorDacl(
    descriptor,
    present,
    address,
    new Int32Array(1),
  );
  if (!present[0] || !address[0]) return undefined;
  const acl = bytesAt(descriptor, Deno.UnsafePointer.create(address[0]));
  const entries = [];
  let rest = acl.subarray(ACL.size);
  for (let left = ACL.at(acl).AceCount; left > 0; left--) {
    // An entry that denies has the same layout.
    const { Header, Mask } = ACCESS_ALLOWED_ACE.at(rest);
    const type = types[Header.AceType];
    if (type && !(Header.AceFlags & INHERIT_ONLY_ACE)) {
      const sid = sidText(rest.subarray(ACCESS_ALLOWED_ACE.offsets.SidStart));
      entries.push({ type, sid, rights: specificRights(Mask) });
    }
    rest = rest.subarray(Header.AceSize);
  }
  return entries;
}

const genericRights = [
  [GENERIC_READ, READ_CONTROL | MUTANT_QUERY_STATE],
  [GENERIC_WRITE, READ_CONTROL],
  [GENERIC_EXECUTE, READ_CONTROL | SYNCHRONIZE],
  [GENERIC_ALL, MUTEX_ALL_ACCESS],
] as const;

/** Maps generic rights such as `GA` as Windows does for a mutex, so that ACLs compare. */
function specificRights(mask: number): number {
  for (const [generic, specific] of genericRights) {
    if (mask & generic) mask = mask & ~generic | specific;
  }
  return mask >>> 0;
}
