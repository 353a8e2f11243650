import { lastError } from "../../ffi/call.ts";
import { win32Codes } from "../../ffi/codes.ts";
import { Win32Error } from "../../ffi/errors.ts";
import type { OwnedHandle } from "../../ffi/handle.ts";
import { toWide } from "../../ffi/wide.ts";
import { currentSessionId } from "../../session/win32/token.ts";
import { READ_CONTROL, SECURITY_ATTRIBUTES } from "../../win32/advapi32.ts";
import {
  CREATE_MUTEX_INITIAL_OWNER,
  kernel32,
  KernelHandle,
  MUTANT_QUERY_STATE,
  SYNCHRONIZE,
  WAIT_ABANDONED_0,
  WAIT_TIMEOUT,
} from "../../win32/kernel32.ts";
import {
  MUTANT_BASIC_INFORMATION,
  MutantBasicInformation,
  ntdll,
} from "../../win32/ntdll.ts";
import {
  type MutexBackend,
  type NativeMutex,
  type Ownership,
  reasons,
} from "../backend.ts";
import { labelOf, type MutexName } from "../name.ts";
import { aclOf, descriptorFor, descriptorOf, parseSddl } from "./security.ts";
import { waitOnThread } from "./waiter.ts";

const {
  ERROR_ACCESS_DENIED,
  ERROR_ALREADY_EXISTS,
  ERROR_FILE_NOT_FOUND,
  ERROR_INVALID_HANDLE,
} = win32Codes;

const causes: Record<number, keyof typeof reasons> = {
  [ERROR_FILE_NOT_FOUND]: "missing",
  [ERROR_ACCESS_DENIED]: "denied",
  [ERROR_INVALID_HANDLE]: "otherKind",
};

// Locking and releasing need SYNCHRONIZE alone. Asking for no more lets us open
// a mutex with a restrictive DACL, which CreateMutexW could not.
export const win32Mutexes: MutexBackend = {
  hasAcls: true,
  identify: ({ global, base }) => `${global ? 0 : currentSessionId()}\\${base}`,

  create(name, access, locked) {
    const action = `create ${labelOf(name)}`;
    const descriptor = descriptorFor(access, action);
    const attributes = SECURITY_ATTRIBUTES.create({
      nLength: SECURITY_ATTRIBUTES.size,
      lpSecurityDescriptor: descriptor,
    });
    const flags = locked ? CREATE_MUTEX_INITIAL_OWNER : 0;
    const value = kernel32.CreateMutexExW(
      attributes.bytes,
      toWide(name.text),
      flags,
      SYNCHRONIZE,
    );
    const code = lastError();
    if (!value) throw failure("CreateMutexExW", code, action);
    const created = code !== ERROR_ALREADY_EXISTS;
    return nativeMutex(
      KernelHandle.own(value, labelOf(name)),
      created,
      created && locked,
    );
  },

  open: (name) => nativeMutex(open(name, SYNCHRONIZE, "open"), false, false),

  exists(name) {
    const found = tryOpen(name, SYNCHRONIZE);
    if (typeof found === "object") found[Symbol.dispose]();
    return found !== undefined;
  },

  state(name) {
    const found = tryOpen(name, MUTANT_QUERY_STATE);
    if (typeof found !== "object") return found && "unknown";
    using handle = found;
    const facts = MUTANT_BASIC_INFORMATION.create();
    ntdll.NtQueryMutant(
      handle.value,
      MutantBasicInformation,
      facts.bytes,
      facts.bytes.length,
      null,
    );
    if (facts.CurrentCount < 1) return "held";
    return facts.AbandonedState ? "abandoned" : "free";
  },

  readAcl(name) {
    using handle = open(name, READ_CONTROL, "read the ACL of");
    return aclOf(descriptorOf(handle));
  },

  parseAcl: (name, sddl) => aclOf(parseSddl(sddl, `check ${labelOf(name)}`)),

  causeOf: (error) =>
    error instanceof Win32Error ? causes[error.code] : undefined,
};

function open(name: MutexName, rights: number, verb: string): OwnedHandle {
  const value = kernel32.OpenMutexW(rights, 0, toWide(name.text));
  if (value) return KernelHandle.own(value, labelOf(name));
  throw failure("OpenMutexW", lastError(), `${verb} ${labelOf(name)}`);
}

function tryOpen(
  name: MutexName,
  rights: number,
): OwnedHandle | "denied" | undefined {
  try {
    return open(name, rights, "look for");
  } catch (error) {
    const cause = win32Mutexes.causeOf(error);
    if (cause === undefined) throw error;
    return cause === "denied" ? cause : undefined;
  }
}

function failure(call: string, code: number, action: string): Win32Error {
  const cause = causes[code];
  return new Win32Error(call, code, {
    action,
    reason: cause && reasons[cause],
  });
}

function nativeMutex(
  handle: OwnedHandle,
  created: boolean,
  locked: boolean,
): NativeMutex {
  const ownedHere = (abandoned: boolean): Ownership => ({
    abandoned,
    release: () => void kernel32.ReleaseMutex(handle.value),
  });
  return {
    created,
    initialOwnership: locked ? ownedHere(false) : undefined,
    // The kernel hands a released mutex straight to a waiter, so this jumps no queue.
    tryLock(): Ownership | undefined {
      const result = kernel32.WaitForSingleObject(handle.value, 0);
      return result === WAIT_TIMEOUT
        ? undefined
        : ownedHere(result === WAIT_ABANDONED_0);
    },
    wait: (locked, failed) => waitOnThread(handle.value, locked, failed),
    [Symbol.dispose]: () => handle[Symbol.dispose](),
  };
}
