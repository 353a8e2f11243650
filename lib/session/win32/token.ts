import { lastError } from "../../ffi/call.ts";
import { win32Codes } from "../../ffi/codes.ts";
import { Win32Error } from "../../ffi/errors.ts";
import type { OwnedHandle } from "../../ffi/handle.ts";
import {
  advapi32,
  SE_GROUP_ENABLED,
  SID_AND_ATTRIBUTES,
  TOKEN_ELEVATION,
  TOKEN_GROUPS,
  TOKEN_MANDATORY_LABEL,
  TOKEN_QUERY,
  TokenElevation,
  TokenGroups,
  TokenIntegrityLevel,
} from "../../win32/advapi32.ts";
import { kernel32, KernelHandle } from "../../win32/kernel32.ts";
import { type Rights, rightsOf } from "../rights.ts";
import { bytesAt, sidText } from "./sid.ts";

let sessionId: number | undefined;

/** This process's session, which never changes. */
export function currentSessionId(): number {
  if (sessionId === undefined) {
    const answer = new Uint32Array(1);
    kernel32.ProcessIdToSessionId(Deno.pid, answer);
    sessionId = answer[0]!;
  }
  return sessionId;
}

/** The token that this thread impersonates, if any. */
export function openThreadToken(rights: number): OwnedHandle | undefined {
  const token = new BigUint64Array(1);
  // Checked against the process's identity: the impersonated one may be denied.
  const asSelf = 1;
  if (
    advapi32.OpenThreadToken(kernel32.GetCurrentThread(), rights, asSelf, token)
  ) {
    return KernelHandle.own(token[0]!, "thread token");
  }
  const code = lastError();
  if (code === win32Codes.ERROR_NO_TOKEN) return undefined;
  throw new Win32Error("OpenThreadToken", code);
}

/** The token that access checks on this thread use. */
export function openEffectiveToken(rights: number): OwnedHandle {
  const impersonated = openThreadToken(rights);
  if (impersonated) return impersonated;
  const token = new BigUint64Array(1);
  advapi32.OpenProcessToken(kernel32.GetCurrentProcess(), rights, token);
  return KernelHandle.own(token[0]!, "process token");
}

export function currentRights(): Rights {
  using token = openEffectiveToken(TOKEN_QUERY);
  const groups = read(token, TokenGroups);
  const members = groups.subarray(TOKEN_GROUPS.offsets.Groups);
  const label = TOKEN_MANDATORY_LABEL.at(read(token, TokenIntegrityLevel));
  return rightsOf({
    groups: Array.from(
      { length: TOKEN_GROUPS.at(groups).GroupCount },
      (_, index) => {
        const { Sid, Attributes } = SID_AND_ATTRIBUTES.at(members, index);
        return {
          sid: sidText(bytesAt(groups, Sid)),
          enabled: (Attributes & SE_GROUP_ENABLED) !== 0,
        };
      },
    ),
    markedElevated:
      TOKEN_ELEVATION.at(read(token, TokenElevation, TOKEN_ELEVATION.size))
        .TokenIsElevated !== 0,
    integritySid: sidText(bytesAt(label.bytes, label.Label.Sid)),
  });
}

function read(token: OwnedHandle, infoClass: number, size = 256): Uint8Array {
  const answer = new Uint8Array(size);
  const needed = new Uint32Array(1);
  if (
    advapi32.GetTokenInformation(token.value, infoClass, answer, size, needed)
  ) {
    return answer;
  }
  const code = lastError();
  if (needed[0]! > size) return read(token, infoClass, needed[0]);
  throw new Win32Error("GetTokenInformation", code);
}
