import { defineInterface, IUnknown } from "../../ffi/interface.ts";
import { HRESULT } from "../types.ts";

// deno-fmt-ignore
export const IProvideClassInfo = defineInterface("IProvideClassInfo", "b196b283-bab4-101a-b69c-00aa00341d07", {
  ...IUnknown.methods,
  GetClassInfo: { parameters: ["buffer"], result: HRESULT },
});
