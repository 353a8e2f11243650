import { defineInterface, IUnknown } from "../../ffi/interface.ts";
import { defineStruct, unionOf } from "../../ffi/struct.ts";
import { GUID } from "../ole32.ts";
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
} from "../types.ts";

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
export const TKIND_COCLASS = 5;
export const TKIND_DISPATCH = 4;
export const TYPEFLAG_FDUAL = 0x40;
