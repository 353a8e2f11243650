// What an MSAA object adds, to say what only UI Automation has words for.
import { defineInterface, IUnknown } from "../ffi/interface.ts";
import { HRESULT } from "./types.ts";

// deno-fmt-ignore
export const IRawElementProviderSimple = defineInterface("IRawElementProviderSimple", "d6dd68d1-86fd-4332-8666-9abedea2d24c", {
  ...IUnknown.methods,
  get_ProviderOptions: { parameters: ["buffer"], result: HRESULT },
  GetPatternProvider: { parameters: ["i32", "buffer"], result: HRESULT },
  GetPropertyValue: { parameters: ["i32", "buffer"], result: HRESULT },
  get_HostRawElementProvider: { parameters: ["buffer"], result: HRESULT },
});

export const UIA_IsExpandCollapsePatternAvailablePropertyId = 30028;
