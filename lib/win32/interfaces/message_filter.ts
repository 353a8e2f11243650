import { defineInterface, IUnknown } from "../../ffi/interface.ts";
import { DWORD, HANDLE } from "../types.ts";

// deno-fmt-ignore
export const IMessageFilter = defineInterface("IMessageFilter", "00000016-0000-0000-c000-000000000046", {
  ...IUnknown.methods,
  HandleInComingCall: { parameters: [DWORD, HANDLE, DWORD, "pointer"], result: DWORD },
  RetryRejectedCall: { parameters: [HANDLE, DWORD, DWORD], result: DWORD },
  MessagePending: { parameters: [HANDLE, DWORD, DWORD], result: DWORD },
});

export const PENDINGMSG_CANCELCALL = 0;
export const PENDINGMSG_WAITDEFPROCESS = 2;
export const SERVERCALL_ISHANDLED = 0;
