import { arrayOf } from "../../ffi/array.ts";
import { structOf } from "../../ffi/struct.ts";
import {
  iovec,
  libxcb,
  xcb_protocol_request_t,
  XCB_REQUEST_CHECKED,
} from "../../linux/libxcb.ts";
import {
  xcb_generic_reply_t,
  xcb_query_extension_reply_t,
} from "../../linux/xproto.ts";
import {
  X_XResLocalClientPIDMask,
  X_XResQueryClientIds,
  xXResClientIdSpec,
  xXResClientIdValue,
  xXResQueryClientIdsReq,
} from "../../linux/xres.ts";
import { type Connection, MIN_REPLY_SIZE } from "./connection.ts";
import { wordsOf } from "./properties.ts";

const Request = structOf({
  head: xXResQueryClientIdsReq,
  spec: xXResClientIdSpec,
});
// libxcb writes to the two entries before the one that it is given.
const Parts = structOf({ spare: arrayOf(iovec, 2), request: iovec });

/**
 * Asks the server which process made a window, for programs that do not set
 * `_NET_WM_PID` (those on Xt or Tk, for instance). Gives 0 if it does not know.
 */
export function clientPid(x: Connection, id: number): number {
  const name = new TextEncoder().encode("X-Resource");
  const extension = x.expect(
    libxcb.xcb_query_extension(x.pointer, name.length, name),
    libxcb.xcb_query_extension_reply,
    xcb_query_extension_reply_t,
  )()?.head;
  if (!extension?.present) return 0;

  const request = Request.create({
    head: { XResReqType: X_XResQueryClientIds, numSpecs: 1 },
    spec: { client: id, mask: X_XResLocalClientPIDMask },
  });
  const parts = Parts.create({
    request: { iov_base: request.bytes, iov_len: BigInt(Request.size) },
  });
  const { bytes: protocol } = xcb_protocol_request_t.create({
    count: 1n,
    opcode: extension.major_opcode,
  });
  const reply = x.expect(
    // deno-fmt-ignore
    libxcb.xcb_send_request(x.pointer, XCB_REQUEST_CHECKED, parts.request.bytes, protocol),
    libxcb.xcb_wait_for_reply,
    xcb_generic_reply_t,
  )();
  const pidOffset = MIN_REPLY_SIZE - xcb_generic_reply_t.size +
    xXResClientIdValue.size;
  return wordsOf(reply?.body.subarray(pidOffset))[0] ?? 0;
}
