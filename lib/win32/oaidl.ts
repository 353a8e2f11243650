// Automation: late binding, collections and type libraries.
import { defineInterface, IUnknown } from "../ffi/interface.ts";
import { defineStruct, unionOf } from "../ffi/struct.ts";
import { GUID } from "./ole32.ts";
import {
  DWORD,
  HRESULT,
  INT,
  LONG,
  SHORT,
  UINT,
  ULONG,
  ULONG_PTR,
  WORD,
} from "./types.ts";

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

// deno-fmt-ignore
export const IEnumVARIANT = defineInterface("IEnumVARIANT", "00020404-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  Next: { parameters: [ULONG, "buffer", "buffer"], result: HRESULT },
  Skip: { parameters: [ULONG], result: HRESULT, fails: "hresult" },
  Reset: { parameters: [], result: HRESULT, fails: "hresult" },
  Clone: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
});

// deno-fmt-ignore
export const ITypeInfo = defineInterface("ITypeInfo", "00020401-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  GetTypeAttr: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  GetTypeComp: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  GetFuncDesc: { parameters: [UINT, "buffer"], result: HRESULT, fails: "hresult" },
  GetVarDesc: { parameters: [UINT, "buffer"], result: HRESULT, fails: "hresult" },
  GetNames: { parameters: [LONG, "buffer", UINT, "buffer"], result: HRESULT, fails: "hresult" },
  GetRefTypeOfImplType: { parameters: [UINT, "buffer"], result: HRESULT, fails: "hresult" },
  GetImplTypeFlags: { parameters: [UINT, "buffer"], result: HRESULT, fails: "hresult" },
  GetIDsOfNames: { parameters: ["buffer", UINT, "buffer"], result: HRESULT },
  Invoke: { parameters: ["pointer", LONG, WORD, "buffer", "buffer", "buffer", "buffer"], result: HRESULT, fails: "hresult" },
  GetDocumentation: { parameters: [LONG, "buffer", "buffer", "buffer", "buffer"], result: HRESULT, fails: "hresult" },
  GetDllEntry: { parameters: [LONG, INT, "buffer", "buffer", "buffer"], result: HRESULT, fails: "hresult" },
  GetRefTypeInfo: { parameters: [DWORD, "buffer"], result: HRESULT, fails: "hresult" },
  AddressOfMember: { parameters: [LONG, INT, "buffer"], result: HRESULT, fails: "hresult" },
  CreateInstance: { parameters: ["pointer", "buffer", "buffer"], result: HRESULT, fails: "hresult" },
  GetMops: { parameters: [LONG, "buffer"], result: HRESULT, fails: "hresult" },
  GetContainingTypeLib: { parameters: ["buffer", "buffer"], result: HRESULT, fails: "hresult" },
  ReleaseTypeAttr: { parameters: ["pointer"], result: "void" },
  ReleaseFuncDesc: { parameters: ["pointer"], result: "void" },
  ReleaseVarDesc: { parameters: ["pointer"], result: "void" },
});

export const TYPEDESC = defineStruct("TYPEDESC", {
  u: unionOf({ lptdesc: "pointer", lpadesc: "pointer", hreftype: DWORD }),
  vt: WORD,
});

export const IDLDESC = defineStruct("IDLDESC", {
  dwReserved: ULONG_PTR,
  wIDLFlags: WORD,
});

export const ELEMDESC = defineStruct("ELEMDESC", {
  tdesc: TYPEDESC,
  u: unionOf({ idldesc: IDLDESC }),
});

export const FUNCDESC = defineStruct("FUNCDESC", {
  memid: LONG,
  lprgscode: "pointer",
  lprgelemdescParam: "pointer",
  funckind: INT,
  invkind: INT,
  callconv: INT,
  cParams: SHORT,
  cParamsOpt: SHORT,
  oVft: SHORT,
  cScodes: SHORT,
  elemdescFunc: ELEMDESC,
  wFuncFlags: WORD,
});

export const VARDESC = defineStruct("VARDESC", {
  memid: LONG,
  lpstrSchema: "pointer",
  u: unionOf({ oInst: ULONG, lpvarValue: "pointer" }),
  elemdescVar: ELEMDESC,
  wVarFlags: WORD,
  varkind: INT,
});

export const TYPEATTR = defineStruct("TYPEATTR", {
  guid: GUID,
  lcid: DWORD,
  dwReserved: DWORD,
  memidConstructor: LONG,
  memidDestructor: LONG,
  lpstrSchema: "pointer",
  cbSizeInstance: ULONG,
  typekind: INT,
  cFuncs: WORD,
  cVars: WORD,
  cImplTypes: WORD,
  cbSizeVft: WORD,
  cbAlignment: WORD,
  wTypeFlags: WORD,
  wMajorVerNum: WORD,
  wMinorVerNum: WORD,
  tdescAlias: TYPEDESC,
  idldescType: IDLDESC,
});

export const IMPLTYPEFLAG_FSOURCE = 0x2;
export const PARAMFLAG_FHASDEFAULT = 0x20;
export const PARAMFLAG_FLCID = 0x4;
export const PARAMFLAG_FOPT = 0x10;
export const PARAMFLAG_FRETVAL = 0x8;
export const TKIND_COCLASS = 5;
export const TKIND_DISPATCH = 4;
export const TYPEFLAG_FDUAL = 0x40;

// deno-fmt-ignore
export const ITypeLib = defineInterface("ITypeLib", "00020402-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  GetTypeInfoCount: { parameters: [], result: UINT },
  GetTypeInfo: { parameters: [UINT, "buffer"], result: HRESULT, fails: "hresult" },
  GetTypeInfoType: { parameters: [UINT, "buffer"], result: HRESULT, fails: "hresult" },
  GetTypeInfoOfGuid: { parameters: ["buffer", "buffer"], result: HRESULT, fails: "hresult" },
  GetLibAttr: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  GetTypeComp: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  GetDocumentation: { parameters: [INT, "buffer", "buffer", "buffer", "buffer"], result: HRESULT, fails: "hresult" },
  IsName: { parameters: ["buffer", ULONG, "buffer"], result: HRESULT, fails: "hresult" },
  FindName: { parameters: ["buffer", ULONG, "buffer", "buffer", "buffer"], result: HRESULT, fails: "hresult" },
  ReleaseTLibAttr: { parameters: ["pointer"], result: "void" },
});
