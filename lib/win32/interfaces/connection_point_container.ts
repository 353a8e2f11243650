import { defineInterface, IUnknown } from "../../ffi/interface.ts";
import { HRESULT } from "../types.ts";

// deno-fmt-ignore
export const IConnectionPointContainer = defineInterface("IConnectionPointContainer", "b196b284-bab4-101a-b69c-00aa00341d07", {
  ...IUnknown.methods,
  EnumConnectionPoints: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  FindConnectionPoint: { parameters: ["buffer", "buffer"], result: HRESULT },
});
