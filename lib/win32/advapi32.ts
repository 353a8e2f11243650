import { arrayOf } from "../ffi/array.ts";
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";
import {
  BOOL,
  BYTE,
  DWORD,
  HANDLE,
  INT,
  LPCWSTR,
  LPDWORD,
  LPVOID,
  PHANDLE,
  WORD,
} from "./types.ts";

// deno-fmt-ignore
export const advapi32 = defineLibrary("advapi32.dll", {
  ConvertSecurityDescriptorToStringSecurityDescriptorW: { parameters: ["buffer", DWORD, DWORD, "buffer", LPDWORD], result: BOOL, fails: "zero" },
  ConvertSidToStringSidW: { parameters: ["buffer", "buffer"], result: BOOL, fails: "zero" },
  ConvertStringSecurityDescriptorToSecurityDescriptorW: { parameters: [LPCWSTR, DWORD, "buffer", LPDWORD], result: BOOL, fails: "zero" },
  CreateRestrictedToken: { parameters: [HANDLE, DWORD, DWORD, "buffer", DWORD, "buffer", DWORD, "buffer", PHANDLE], result: BOOL, fails: "zero" },
  CreateWellKnownSid: { parameters: [INT, "buffer", "buffer", LPDWORD], result: BOOL, fails: "zero" },
  GetKernelObjectSecurity: { parameters: [HANDLE, DWORD, "buffer", DWORD, LPDWORD], result: BOOL, fails: "zero" },
  GetSecurityDescriptorDacl: { parameters: ["buffer", "buffer", "buffer", "buffer"], result: BOOL, fails: "zero" },
  GetTokenInformation: { parameters: [HANDLE, INT, "buffer", DWORD, LPDWORD], result: BOOL },
  ImpersonateLoggedOnUser: { parameters: [HANDLE], result: BOOL, fails: "zero" },
  LogonUserW: { parameters: [LPCWSTR, LPCWSTR, LPCWSTR, DWORD, DWORD, PHANDLE], result: BOOL, fails: "zero" },
  OpenProcessToken: { parameters: [HANDLE, DWORD, PHANDLE], result: BOOL, fails: "zero" },
  OpenThreadToken: { parameters: [HANDLE, DWORD, BOOL, PHANDLE], result: BOOL },
  SetThreadToken: { parameters: [PHANDLE, HANDLE], result: BOOL, fails: "zero" },
  SetTokenInformation: { parameters: [HANDLE, INT, "buffer", DWORD], result: BOOL, fails: "zero" },
});

export const SECURITY_ATTRIBUTES = defineStruct("SECURITY_ATTRIBUTES", {
  nLength: DWORD,
  lpSecurityDescriptor: LPVOID,
  bInheritHandle: BOOL,
});

export const ACL = defineStruct("ACL", {
  AclRevision: BYTE,
  Sbz1: BYTE,
  AclSize: WORD,
  AceCount: WORD,
  Sbz2: WORD,
});

export const ACE_HEADER = defineStruct("ACE_HEADER", {
  AceType: BYTE,
  AceFlags: BYTE,
  AceSize: WORD,
});

export const ACCESS_ALLOWED_ACE = defineStruct("ACCESS_ALLOWED_ACE", {
  Header: ACE_HEADER,
  Mask: DWORD,
  SidStart: DWORD,
});

export const SID_AND_ATTRIBUTES = defineStruct("SID_AND_ATTRIBUTES", {
  Sid: LPVOID,
  Attributes: DWORD,
});

export const TOKEN_GROUPS = defineStruct("TOKEN_GROUPS", {
  GroupCount: DWORD,
  Groups: arrayOf(SID_AND_ATTRIBUTES, 1),
});

export const TOKEN_ELEVATION = defineStruct("TOKEN_ELEVATION", {
  TokenIsElevated: DWORD,
});

export const TOKEN_MANDATORY_LABEL = defineStruct("TOKEN_MANDATORY_LABEL", {
  Label: SID_AND_ATTRIBUTES,
});

export const ACCESS_ALLOWED_ACE_TYPE = 0;
export const ACCESS_DENIED_ACE_TYPE = 1;
export const DACL_SECURITY_INFORMATION = 0x4;
export const DISABLE_MAX_PRIVILEGE = 0x1;
export const GENERIC_ALL = 0x10000000;
export const GENERIC_EXECUTE = 0x20000000;
export const INHERIT_ONLY_ACE = 0x8;
export const LABEL_SECURITY_INFORMATION = 0x10;
export const LOGON32_LOGON_INTERACTIVE = 2;
export const LOGON32_PROVIDER_DEFAULT = 0;
export const LUA_TOKEN = 0x4;
export const OWNER_SECURITY_INFORMATION = 0x1;
export const READ_CONTROL = 0x20000;
export const SDDL_REVISION_1 = 1;
export const SE_GROUP_ENABLED = 0x4;
export const SE_GROUP_INTEGRITY = 0x20;
export const SECURITY_MANDATORY_HIGH_RID = 0x3000;
export const SECURITY_MANDATORY_LOW_RID = 0x1000;
export const SECURITY_MANDATORY_MEDIUM_RID = 0x2000;
export const SECURITY_MANDATORY_SYSTEM_RID = 0x4000;
export const SECURITY_MAX_SID_SIZE = 68;
export const TOKEN_ADJUST_DEFAULT = 0x80;
export const TOKEN_DUPLICATE = 0x2;
export const TOKEN_IMPERSONATE = 0x4;
export const TOKEN_QUERY = 0x8;
export const TokenElevation = 20;
export const TokenGroups = 2;
export const TokenIntegrityLevel = 25;
export const WinBuiltinAdministratorsSid = 26;
export const WinMediumLabelSid = 67;
