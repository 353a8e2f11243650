import { quote } from "../base/text.ts";
import { SYNCHRONIZE } from "../win32/kernel32.ts";

/**
 * Who may use a new mutex: `"everyone"` on this computer, those that the
 * creator's `"default"` ACL admits, or those that a security descriptor in
 * SDDL admits (Windows only).
 */
export type MutexAccess = "everyone" | "default" | { readonly sddl: string };

/** One line of an ACL. */
export interface AccessEntry {
  /** Whether it grants or refuses the rights. */
  readonly type: "allow" | "deny";
  /** Whom it is about: `"S-1-1-0"` is Everyone, `"S-1-5-32-544"` Administrators. */
  readonly sid: string;
  /** The access mask: `0x100000` is enough to lock, and `0x1f0001` is full control. */
  readonly rights: number;
}

/** Who may use a mutex, as Windows has it. */
export interface MutexAcl {
  /** The owner, the ACL and the integrity label, in SDDL. */
  readonly sddl: string;
  /** The plain allow and deny entries, in order. `undefined` means no ACL, which admits all. */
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

/** Windows reads an ACL in order, so anyone denied before Everyone is allowed stays out. */
export function allowsEveryone(entries: MutexAcl["entries"]): boolean {
  if (entries === undefined) return true;
  const decisive = entries.find(({ type, sid, rights }) =>
    (rights & SYNCHRONIZE) !== 0 && (type === "deny" || sid === EVERYONE)
  );
  return decisive?.type === "allow";
}
