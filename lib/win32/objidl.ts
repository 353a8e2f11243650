// Monikers, the Running Object Table and the message filter.
import { defineInterface, IUnknown } from "../ffi/interface.ts";
import { defineStruct } from "../ffi/struct.ts";
import { BOOL, DWORD, HANDLE, HRESULT, HWND, LPCWSTR, ULONG } from "./types.ts";

// deno-fmt-ignore
export const IBindCtx = defineInterface("IBindCtx", "0000000e-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  RegisterObjectBound: { parameters: ["pointer"], result: HRESULT, fails: "hresult" },
  RevokeObjectBound: { parameters: ["pointer"], result: HRESULT },
  ReleaseBoundObjects: { parameters: [], result: HRESULT, fails: "hresult" },
  SetBindOptions: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  GetBindOptions: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  GetRunningObjectTable: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  RegisterObjectParam: { parameters: [LPCWSTR, "pointer"], result: HRESULT, fails: "hresult" },
  GetObjectParam: { parameters: [LPCWSTR, "buffer"], result: HRESULT },
  EnumObjectParam: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  RevokeObjectParam: { parameters: [LPCWSTR], result: HRESULT },
});

export const COSERVERINFO = defineStruct("COSERVERINFO", {
  dwReserved1: DWORD,
  pwszName: "pointer",
  pAuthInfo: "pointer",
  dwReserved2: DWORD,
});

export const BIND_OPTS = defineStruct("BIND_OPTS", {
  cbStruct: DWORD,
  grfFlags: DWORD,
  grfMode: DWORD,
  dwTickCountDeadline: DWORD,
});

export const BIND_OPTS2 = defineStruct("BIND_OPTS2", {
  ...BIND_OPTS.fields,
  dwTrackFlags: DWORD,
  dwClassContext: DWORD,
  locale: DWORD,
  pServerInfo: "pointer",
});

export const BIND_OPTS3 = defineStruct("BIND_OPTS3", {
  ...BIND_OPTS2.fields,
  hwnd: HWND,
});

// deno-fmt-ignore
export const IMoniker = defineInterface("IMoniker", "0000000f-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  // IPersist and IPersistStream
  GetClassID: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  IsDirty: { parameters: [], result: HRESULT, fails: "hresult" },
  Load: { parameters: ["pointer"], result: HRESULT, fails: "hresult" },
  Save: { parameters: ["pointer", BOOL], result: HRESULT, fails: "hresult" },
  GetSizeMax: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  // IMoniker
  BindToObject: { parameters: ["pointer", "pointer", "buffer", "buffer"], result: HRESULT },
  BindToStorage: { parameters: ["pointer", "pointer", "buffer", "buffer"], result: HRESULT, fails: "hresult" },
  Reduce: { parameters: ["pointer", DWORD, "buffer", "buffer"], result: HRESULT, fails: "hresult" },
  ComposeWith: { parameters: ["pointer", BOOL, "buffer"], result: HRESULT, fails: "hresult" },
  Enum: { parameters: [BOOL, "buffer"], result: HRESULT, fails: "hresult" },
  IsEqual: { parameters: ["pointer"], result: HRESULT, fails: "hresult" },
  Hash: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  IsRunning: { parameters: ["pointer", "pointer", "pointer"], result: HRESULT, fails: "hresult" },
  GetTimeOfLastChange: { parameters: ["pointer", "pointer", "buffer"], result: HRESULT, fails: "hresult" },
  Inverse: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  CommonPrefixWith: { parameters: ["pointer", "buffer"], result: HRESULT, fails: "hresult" },
  RelativePathTo: { parameters: ["pointer", "buffer"], result: HRESULT, fails: "hresult" },
  GetDisplayName: { parameters: ["pointer", "pointer", "buffer"], result: HRESULT, fails: "hresult" },
  ParseDisplayName: { parameters: ["pointer", "pointer", LPCWSTR, "buffer", "buffer"], result: HRESULT, fails: "hresult" },
  IsSystemMoniker: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
});

export const MKSYS_GENERICCOMPOSITE = 1;
export const MKSYS_FILEMONIKER = 2;
export const MKSYS_ITEMMONIKER = 4;
export const MKSYS_CLASSMONIKER = 7;

// deno-fmt-ignore
export const IEnumMoniker = defineInterface("IEnumMoniker", "00000102-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  Next: { parameters: [ULONG, "buffer", "buffer"], result: HRESULT, fails: "hresult" },
  Skip: { parameters: [ULONG], result: HRESULT, fails: "hresult" },
  Reset: { parameters: [], result: HRESULT, fails: "hresult" },
  Clone: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
});

// deno-fmt-ignore
export const IRunningObjectTable = defineInterface("IRunningObjectTable", "00000010-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  Register: { parameters: [DWORD, "pointer", "pointer", "buffer"], result: HRESULT },
  Revoke: { parameters: [DWORD], result: HRESULT, fails: "hresult" },
  IsRunning: { parameters: ["pointer"], result: HRESULT, fails: "hresult" },
  GetObject: { parameters: ["pointer", "buffer"], result: HRESULT },
  NoteChangeTime: { parameters: [DWORD, "buffer"], result: HRESULT, fails: "hresult" },
  GetTimeOfLastChange: { parameters: ["pointer", "buffer"], result: HRESULT, fails: "hresult" },
  EnumRunning: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
});

export const MK_S_MONIKERALREADYREGISTERED = 0x401e7;
export const ROTFLAGS_ALLOWANYCLIENT = 0x2;
export const ROTFLAGS_REGISTRATIONKEEPSALIVE = 0x1;

// deno-fmt-ignore
export const IMessageFilter = defineInterface("IMessageFilter", "00000016-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  HandleInComingCall: { parameters: [DWORD, HANDLE, DWORD, "pointer"], result: DWORD },
  RetryRejectedCall: { parameters: [HANDLE, DWORD, DWORD], result: DWORD },
  MessagePending: { parameters: [HANDLE, DWORD, DWORD], result: DWORD },
});

export const PENDINGMSG_CANCELCALL = 0;
export const PENDINGMSG_WAITDEFPROCESS = 2;
export const SERVERCALL_ISHANDLED = 0;
