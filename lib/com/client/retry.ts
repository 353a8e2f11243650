import { now } from "../../base/clock.ts";
import { TimeoutError } from "../../base/errors.ts";
import { hresults } from "../../ffi/codes.ts";
import { ComError } from "../../ffi/errors.ts";
import type {
  InterfacePointer,
  InterfaceType,
  UnknownMethods,
} from "../../ffi/interface.ts";
import { check, failed, iidOf, receive } from "../native.ts";
import { pumpUntil } from "../pump.ts";
import { cancelAt } from "./message_filter.ts";

/** What Excel returns while a cell is being edited. No header names it. */
export const EXCEL_IS_BUSY = 0x800ac472;

/** The server did not start the call, so a retry is safe. */
const REJECTIONS: readonly number[] = [
  hresults.RPC_E_CALL_REJECTED,
  hresults.RPC_E_SERVERCALL_RETRYLATER,
  hresults.RPC_E_SERVERCALL_REJECTED,
  EXCEL_IS_BUSY,
];

/** A call's timeout, and how errors describe it. */
export interface CallContext {
  /** Completes "Cannot …". Evaluated only on failure. */
  readonly action: () => string;
  readonly timeout: number;
}

/** Retries a call, with backoff, while the server rejects it. Returns its unsigned `HRESULT`. */
export function retryWhileBusy(
  call: string,
  { action, timeout }: CallContext,
  attempt: () => number,
): number {
  const deadline = now() + timeout;
  for (let pause = 10;; pause = Math.min(pause * 2, 250)) {
    const result = cancelAt(deadline, attempt) >>> 0;
    const busy = REJECTIONS.includes(result);
    if (!busy && result !== hresults.RPC_E_CALL_CANCELED) return result;
    if (now() >= deadline) {
      const state = busy ? "was still busy after" : "did not answer within";
      throw new TimeoutError(
        `Cannot ${action()}: the server ${state} ${timeout} ms`,
        { cause: new ComError(call, result) },
      );
    }
    if (!busy) return result;
    pumpUntil(Math.min(now() + pause, deadline));
  }
}

/**
 * Retries a call that returns a pointer. The result `absent` gives null, and
 * any other failure throws.
 */
export function request(
  call: string,
  context: CallContext,
  attempt: (out: BigUint64Array<ArrayBuffer>) => number,
  absent?: number,
): Deno.PointerValue {
  return receive((out) => {
    const result = retryWhileBusy(call, context, () => attempt(out));
    if (result === absent) out[0] = 0n;
    else if (result !== 0) check(result, call, context.action());
  });
}

/** As {@linkcode request}, but any failure gives null. */
export function tryRequest(
  call: string,
  context: CallContext,
  attempt: (out: BigUint64Array<ArrayBuffer>) => number,
): Deno.PointerValue {
  return receive((out) => {
    if (failed(retryWhileBusy(call, context, () => attempt(out)))) out[0] = 0n;
  });
}

/** A new reference to another of an object's interfaces; null if it does not implement it. */
export function queryInterface(
  object: InterfacePointer<UnknownMethods>,
  type: Pick<InterfaceType, "iid">,
  context: CallContext,
): Deno.PointerValue {
  return request(
    "IUnknown::QueryInterface",
    context,
    (out) => object.QueryInterface(iidOf(type), out),
    hresults.E_NOINTERFACE,
  );
}
