import { arrayOf } from "../ffi/array.ts";
import { defineLibrary } from "../ffi/library.ts";
import { defineStruct } from "../ffi/struct.ts";
import {
  BYTE,
  DWORD,
  HRESULT,
  LPCWSTR,
  LPVOID,
  SIZE_T,
  WORD,
} from "./types.ts";

// deno-fmt-ignore
export const ole32 = defineLibrary("ole32.dll", {
  CLSIDFromProgID: { parameters: [LPCWSTR, "buffer"], result: HRESULT },
  CoCreateInstance: { parameters: ["buffer", "pointer", DWORD, "buffer", "buffer"], result: HRESULT },
  CoDisconnectObject: { parameters: ["pointer", DWORD], result: HRESULT },
  CoGetApartmentType: { parameters: ["buffer", "buffer"], result: HRESULT, fails: "hresult" },
  CoIncrementMTAUsage: { parameters: ["buffer"], result: HRESULT },
  CoInitializeEx: { parameters: [LPVOID, DWORD], result: HRESULT },
  CoRegisterMessageFilter: { parameters: ["pointer", "buffer"], result: HRESULT },
  CoTaskMemAlloc: { parameters: [SIZE_T], result: LPVOID },
  CoTaskMemFree: { parameters: [LPVOID], result: "void" },
  CoUninitialize: { parameters: [], result: "void" },
  CreateBindCtx: { parameters: [DWORD, "buffer"], result: HRESULT, fails: "hresult" },
  CreateClassMoniker: { parameters: ["buffer", "buffer"], result: HRESULT, fails: "hresult" },
  CreateFileMoniker: { parameters: [LPCWSTR, "buffer"], result: HRESULT, fails: "hresult" },
  CreateGenericComposite: { parameters: ["pointer", "pointer", "buffer"], result: HRESULT, fails: "hresult" },
  CreateItemMoniker: { parameters: [LPCWSTR, LPCWSTR, "buffer"], result: HRESULT, fails: "hresult" },
  GetRunningObjectTable: { parameters: [DWORD, "buffer"], result: HRESULT, fails: "hresult" },
  MkParseDisplayName: { parameters: ["pointer", LPCWSTR, "buffer", "buffer"], result: HRESULT },
});

export const GUID = defineStruct("GUID", {
  Data1: DWORD,
  Data2: WORD,
  Data3: WORD,
  Data4: arrayOf(BYTE, 8),
});

export const APTTYPE_MTA = 1;
export const APTTYPE_NA = 2;
export const CLSCTX_SERVER = 0x15;
export const COINIT_APARTMENTTHREADED = 0x2;
export const COINIT_DISABLE_OLE1DDE = 0x4;
export const S_FALSE = 1;
export const S_OK = 0;
