import { defineInterface, IUnknown } from "../../ffi/interface.ts";
import { DWORD, HRESULT } from "../types.ts";

// deno-fmt-ignore
export const IRunningObjectTable = defineInterface("IRunningObjectTable", "00000010-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  Register: { parameters: [DWORD, "pointer", "pointer", "buffer"], result: HRESULT },
  Revoke: { parameters: [DWORD], result: HRESULT, fails: "hresult" },
  IsRunning: { parameters: ["pointer"], result: HRESULT, fails: "hresult" },
  GetObject: { parameters: ["pointer", "buffer"], result: HRESULT },
  NoteChangeTime: { parameters: [DWORD, "buffer"], result: HRESULT, fails: "hresult" },
  GetTimeOfLastChange: { parameters: ["pointer", "buffer"], result: HRESULT, fails: "hresult" },
  EnumRunning: { parameters: ["buffer"], result: HRESULT, fails: "hresult" },
});

export const MK_S_MONIKERALREADYREGISTERED = 0x401e7;
export const ROTFLAGS_ALLOWANYCLIENT = 0x2;
export const ROTFLAGS_REGISTRATIONKEEPSALIVE = 0x1;
