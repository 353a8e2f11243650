// The X-Resource extension. Its one request that winrig needs is sent by
// hand, because libxcb-res is often not installed.
import { defineStruct } from "../ffi/struct.ts";

export const xXResClientIdSpec = defineStruct("xXResClientIdSpec", {
  client: "u32",
  mask: "u32",
});

export const xXResClientIdValue = defineStruct("xXResClientIdValue", {
  spec: xXResClientIdSpec,
  length: "u32",
});

export const xXResQueryClientIdsReq = defineStruct("xXResQueryClientIdsReq", {
  reqType: "u8",
  XResReqType: "u8",
  length: "u16",
  numSpecs: "u32",
});

export const X_XResQueryClientIds = 4;
export const X_XResLocalClientPIDMask = 0x2;
