import { defineInterface, IUnknown } from "../../ffi/interface.ts";
import { HRESULT, INT, UINT, ULONG } from "../types.ts";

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
