import { defineInterface, IUnknown } from "../../ffi/interface.ts";
import { defineStruct } from "../../ffi/struct.ts";
import { DWORD, HRESULT, LONG, UINT, WORD } from "../types.ts";

// deno-fmt-ignore
export const IDispatch = defineInterface("IDispatch", "00020400-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  GetTypeInfoCount: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  GetTypeInfo: { parameters: [UINT, DWORD, "buffer"], result: HRESULT },
  GetIDsOfNames: { parameters: ["buffer", "buffer", UINT, DWORD, "buffer"], result: HRESULT },
  Invoke: { parameters: [LONG, "buffer", DWORD, WORD, "buffer", "buffer", "buffer", "buffer"], result: HRESULT },
});

export const DISPPARAMS = defineStruct("DISPPARAMS", {
  rgvarg: "pointer",
  rgdispidNamedArgs: "pointer",
  cArgs: UINT,
  cNamedArgs: UINT,
});

export const EXCEPINFO = defineStruct("EXCEPINFO", {
  wCode: WORD,
  wReserved: WORD,
  bstrSource: "pointer",
  bstrDescription: "pointer",
  bstrHelpFile: "pointer",
  dwHelpContext: DWORD,
  pvReserved: "pointer",
  pfnDeferredFillIn: "pointer",
  scode: HRESULT,
});

export const DISPATCH_METHOD = 0x1;
export const DISPATCH_PROPERTYGET = 0x2;
export const DISPATCH_PROPERTYPUT = 0x4;
export const DISPATCH_PROPERTYPUTREF = 0x8;
export const DISPID_NEWENUM = -4;
export const DISPID_PROPERTYPUT = -3;
export const DISPID_UNKNOWN = -1;
export const DISPID_VALUE = 0;
export const LOCALE_USER_DEFAULT = 0x400;
