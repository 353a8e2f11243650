import { defineInterface, IUnknown } from "../../ffi/interface.ts";
import { HRESULT, ULONG } from "../types.ts";

// deno-fmt-ignore
export const IEnumVARIANT = defineInterface("IEnumVARIANT", "00020404-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  Next: { parameters: [ULONG, "buffer", "buffer"], result: HRESULT },
  Skip: { parameters: [ULONG], result: HRESULT, fails: "hresult" },
  Reset: { parameters: [], result: HRESULT, fails: "hresult" },
  Clone: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
});
