// Connection points, through which an object raises events.
import { defineInterface, IUnknown } from "../ffi/interface.ts";
import { DWORD, HRESULT } from "./types.ts";

// deno-fmt-ignore
export const IConnectionPoint = defineInterface("IConnectionPoint", "b196b286-bab4-101a-b69c-00aa00341d07", {
  ...IUnknown.methods,
  GetConnectionInterface: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  GetConnectionPointContainer: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  Advise: { parameters: ["pointer", "buffer"], result: HRESULT },
  Unadvise: { parameters: [DWORD], result: HRESULT },
  EnumConnections: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
});

// deno-fmt-ignore
export const IConnectionPointContainer = defineInterface("IConnectionPointContainer", "b196b284-bab4-101a-b69c-00aa00341d07", {
  ...IUnknown.methods,
  EnumConnectionPoints: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
  FindConnectionPoint: { parameters: ["buffer", "buffer"], result: HRESULT },
});

// deno-fmt-ignore
export const IProvideClassInfo = defineInterface("IProvideClassInfo", "b196b283-bab4-101a-b69c-00aa00341d07", {
  ...IUnknown.methods,
  GetClassInfo: { parameters: ["buffer"], result: HRESULT },
});
