import { defineLibrary } from "../ffi/library.ts";
import { defineStruct, structOf, unionOf } from "../ffi/struct.ts";
import { BYTE, HRESULT, LONG, UINT, ULONG, WORD } from "./types.ts";

// deno-fmt-ignore
export const oleaut32 = defineLibrary("oleaut32.dll", {
  SafeArrayAccessData: { parameters: ["pointer", "buffer"], result: HRESULT, fails: "hresult" },
  SafeArrayCreate: { parameters: [WORD, UINT, "buffer"], result: "pointer" },
  SafeArrayGetDim: { parameters: ["pointer"], result: UINT },
  SafeArrayGetElemsize: { parameters: ["pointer"], result: UINT },
  SafeArrayGetLBound: { parameters: ["pointer", UINT, "buffer"], result: HRESULT, fails: "hresult" },
  SafeArrayGetUBound: { parameters: ["pointer", UINT, "buffer"], result: HRESULT, fails: "hresult" },
  SafeArrayUnaccessData: { parameters: ["pointer"], result: HRESULT, fails: "hresult" },
  SysAllocStringLen: { parameters: ["buffer", UINT], result: "pointer" },
  SysFreeString: { parameters: ["pointer"], result: "void" },
  VariantChangeType: { parameters: ["buffer", "buffer", WORD, WORD], result: HRESULT, fails: "hresult" },
  VariantClear: { parameters: ["buffer"], result: HRESULT },
});

export const DECIMAL = defineStruct("DECIMAL", {
  wReserved: WORD,
  scale: BYTE,
  sign: BYTE,
  Hi32: ULONG,
  Lo64: "u64",
});

// Of the value's many spellings, only the first and the widest are listed.
export const VARIANT = defineStruct("VARIANT", {
  vt: WORD,
  wReserved1: WORD,
  wReserved2: WORD,
  wReserved3: WORD,
  value: unionOf({
    llVal: "i64",
    record: structOf({ pvRecord: "pointer", pRecInfo: "pointer" }),
  }),
});

export const SAFEARRAYBOUND = defineStruct("SAFEARRAYBOUND", {
  cElements: ULONG,
  lLbound: LONG,
});

export const VT_EMPTY = 0;
export const VT_NULL = 1;
export const VT_I2 = 2;
export const VT_I4 = 3;
export const VT_R4 = 4;
export const VT_R8 = 5;
export const VT_CY = 6;
export const VT_DATE = 7;
export const VT_BSTR = 8;
export const VT_DISPATCH = 9;
export const VT_ERROR = 10;
export const VT_BOOL = 11;
export const VT_VARIANT = 12;
export const VT_UNKNOWN = 13;
export const VT_DECIMAL = 14;
export const VT_I1 = 16;
export const VT_UI1 = 17;
export const VT_UI2 = 18;
export const VT_UI4 = 19;
export const VT_I8 = 20;
export const VT_UI8 = 21;
export const VT_INT = 22;
export const VT_UINT = 23;
export const VT_ARRAY = 0x2000;
export const VT_BYREF = 0x4000;

export const DECIMAL_NEG = 0x80;
export const VARIANT_FALSE = 0;
export const VARIANT_TRUE = -1;
