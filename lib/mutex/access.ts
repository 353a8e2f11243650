import { quote } from "../base/text.ts";
import { SYNCHRONIZE } from "../win32/kernel32.ts";

/**
 * Who may use a new mutex: `"everyone"` on this computer, the creator's
 * `"default"` DACL, or a security descriptor in SDDL (Windows only).
 */
export type MutexAccess = "everyone" | "default" | { readonly sddl: string };

/** An access control entry (ACE). */
export interface AccessEntry {
  /** Whether it grants or denies the rights. */
  readonly type: "allow" | "deny";
  /** The trustee: `"S-1-1-0"` is Everyone, `"S-1-5-32-544"` Administrators. */
  readonly sid: string;
  /** The access mask: `0x100000` is enough to lock, and `0x1f0001` is full control. */
  readonly rights: number;
}

/** A mutex's security descriptor. */
export interface MutexAcl {
  /** The owner, the ACL and the integrity label, in SDDL. */
  readonly sddl: string;
  /** The plain allow and deny entries, in order. `undefined` means a null DACL, which allows everyone. */
  readonly entries: readonly AccessEntry[] | undefined;
  /** Whether every account may lock it. */
  readonly everyone: boolean;
}

export function checkAccess(
  access: MutexAccess,
  action: string,
  words: string[] = ["everyone", "default"],
): void {
  if (words.includes(access as string)) return;
  const sddl = (access as { sddl?: unknown })?.sddl;
  if (typeof sddl !== "string") {
    throw new TypeError(
      `Cannot ${action}: access is ${Deno.inspect(access)}, not ${
        words.map(quote).join(", ")
      } or { sddl }`,
    );
  }
  if (sddl.trim() === "" || sddl.includes("\0")) {
    throw new TypeError(
      `Cannot ${action}: the SDDL ${sddl.trim() ? "has a NUL" : "is empty"}`,
    );
  }
}

const EVERYONE = "S-1-1-0";

/** Windows evaluates a DACL in order, so a deny entry before Everyone's allow entry takes precedence. */
export function allowsEveryone(entries: MutexAcl["entries"]): boolean {
  if (entries === undefined) return true;
  const decisive = entries.find(({ type, sid, rights }) =>
    (rights & SYNCHRONIZE) !== 0 && (type === "deny" || sid === EVERYONE)
  );
  return decisive?.type === "allow";
}
