import { UnsupportedPlatformError } from "../../base/errors.ts";
import { quote } from "../../base/text.ts";
import { lastError } from "../../ffi/call.ts";
import { win32Codes } from "../../ffi/codes.ts";
import type { OwnedHandle } from "../../ffi/handle.ts";
import { toWide } from "../../ffi/wide.ts";
import {
  advapi32,
  DISABLE_MAX_PRIVILEGE,
  LOGON32_LOGON_INTERACTIVE,
  LOGON32_PROVIDER_DEFAULT,
  LUA_TOKEN,
  SE_GROUP_INTEGRITY,
  SID_AND_ATTRIBUTES,
  TOKEN_ADJUST_DEFAULT,
  TOKEN_DUPLICATE,
  TOKEN_ELEVATION,
  TOKEN_IMPERSONATE,
  TOKEN_MANDATORY_LABEL,
  TOKEN_QUERY,
  TokenElevation,
  TokenIntegrityLevel,
  WinBuiltinAdministratorsSid,
  WinMediumLabelSid,
} from "../../win32/advapi32.ts";
import { KernelHandle } from "../../win32/kernel32.ts";
import { wellKnownSid } from "./sid.ts";
import { currentRights, openEffectiveToken, openThreadToken } from "./token.ts";

/** The current identity without Administrators, privileges or high integrity. */
export function restrictedToken(): OwnedHandle {
  using current = openEffectiveToken(
    TOKEN_DUPLICATE | TOKEN_QUERY | TOKEN_IMPERSONATE | TOKEN_ADJUST_DEFAULT,
  );
  const disabled = SID_AND_ATTRIBUTES.create({
    Sid: wellKnownSid(WinBuiltinAdministratorsSid),
  });
  const made = new BigUint64Array(1);
  advapi32.CreateRestrictedToken(
    current.value,
    DISABLE_MAX_PRIVILEGE | LUA_TOKEN,
    1,
    disabled.bytes,
    0,
    null,
    0,
    null,
    made,
  );
  using token = KernelHandle.own(made[0]!, "restricted token");
  if (["high", "system"].includes(currentRights().integrity)) {
    const sid = wellKnownSid(WinMediumLabelSid);
    const label = TOKEN_MANDATORY_LABEL.create({
      Label: { Sid: sid, Attributes: SE_GROUP_INTEGRITY },
    });
    advapi32.SetTokenInformation(
      token.value,
      TokenIntegrityLevel,
      label.bytes,
      label.bytes.length,
    );
  }
  return KernelHandle.own(token.detach(), "restricted token");
}

/** `domain` is `undefined` for a name like `ann@example.com`, which holds its own. */
export function logOn(
  user: string,
  domain: string | undefined,
  password: string,
): OwnedHandle {
  const secret = toWide(password);
  const token = new BigUint64Array(1);
  try {
    advapi32.LogonUserW(
      toWide(user),
      domain === undefined ? null : toWide(domain),
      secret,
      LOGON32_LOGON_INTERACTIVE,
      LOGON32_PROVIDER_DEFAULT,
      token,
    );
  } finally {
    secret.fill(0);
  }
  // Wine accepts any password, and returns a fake handle.
  const answer = TOKEN_ELEVATION.create().bytes;
  const isToken = advapi32.GetTokenInformation(
    token[0]!,
    TokenElevation,
    answer,
    answer.length,
    new Uint32Array(1),
  );
  if (!isToken && lastError() === win32Codes.ERROR_INVALID_HANDLE) {
    throw new UnsupportedPlatformError(
      `Cannot log on as ${
        quote(user)
      }: LogonUserW gave no real token, as happens under Wine`,
    );
  }
  return KernelHandle.own(token[0]!, "logon token");
}

/**
 * Impersonates the token that `makeToken` makes. Disposal restores the previous
 * identity, which `RevertToSelf` would drop.
 */
export function impersonate(makeToken: () => OwnedHandle): Disposable {
  using undo = new DisposableStack();
  const outer = undo.use(openThreadToken(TOKEN_IMPERSONATE));
  undo.defer(() => void advapi32.SetThreadToken(null, outer?.value ?? 0n));
  const token = undo.use(makeToken());
  advapi32.ImpersonateLoggedOnUser(token.value);
  return undo.move();
}
