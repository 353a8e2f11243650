import { defineInterface, IUnknown } from "../../ffi/interface.ts";
import { defineStruct } from "../../ffi/struct.ts";
import { DWORD, HRESULT, HWND, LPCWSTR } from "../types.ts";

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
