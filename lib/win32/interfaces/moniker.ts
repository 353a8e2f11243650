import { defineInterface, IUnknown } from "../../ffi/interface.ts";
import { BOOL, DWORD, HRESULT, LPCWSTR } from "../types.ts";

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
