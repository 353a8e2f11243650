// While a thread waits for another apartment's reply, each arriving message
// makes COM call `IMessageFilter::MessagePending`, which can cancel the call.
import { now } from "../../base/clock.ts";
import { IUnknown } from "../../ffi/interface.ts";
import {
  IMessageFilter,
  PENDINGMSG_CANCELCALL,
  PENDINGMSG_WAITDEFPROCESS,
  SERVERCALL_ISHANDLED,
} from "../../win32/objidl.ts";
import { ole32 } from "../../win32/ole32.ts";
import { MSG, PM_REMOVE, user32, WM_TIMER } from "../../win32/user32.ts";
import { failed } from "../native.ts";
import { serve } from "../server/serve.ts";
import { RefCounted } from "../ref_counted.ts";

/** Milliseconds between the timer messages that make COM call the filter. */
const TICK = 250;
const DO_NOT_RETRY = -1;
/** To `PeekMessageW`, the messages that belong to no window. */
const THREAD_MESSAGES = BigInt.asUintN(64, -1n);

let currentDeadline = Infinity;

function onMessagePending(): number {
  // A timer posts no further WM_TIMER until the last one is removed.
  const { bytes } = MSG.create();
  if (
    user32.PeekMessageW(bytes, THREAD_MESSAGES, WM_TIMER, WM_TIMER, PM_REMOVE)
  ) {
    user32.DispatchMessageW(bytes);
  }
  return now() < currentDeadline
    ? PENDINGMSG_WAITDEFPROCESS
    : PENDINGMSG_CANCELCALL;
}

/** The filter and its timer. Objects hold it, so that each call need not create it. */
export const messageFilter: RefCounted<
  Disposable & { pointer: Deno.PointerObject }
> = new RefCounted(() => {
  const parts = new DisposableStack();
  parts.adopt(
    user32.SetTimer(0n, 0n, TICK, null),
    (timer) => void user32.KillTimer(0n, timer),
  );
  const pointer = serve(IMessageFilter, {
    HandleInComingCall: () => SERVERCALL_ISHANDLED,
    RetryRejectedCall: () => DO_NOT_RETRY,
    MessagePending: onMessagePending,
  });
  parts.use(IUnknown.own(pointer));
  return Object.assign(parts, { pointer });
});

/**
 * Runs `call`, and has COM cancel it at `deadline`. The filter is registered
 * for this call only: the previous one is restored, and none outlives the
 * isolate.
 */
export function cancelAt<T>(deadline: number, call: () => T): T {
  const outerDeadline = currentDeadline;
  const previous = new BigUint64Array(1);
  const { pointer } = messageFilter.acquire();
  // A multithreaded apartment takes no filter.
  const registered = !failed(ole32.CoRegisterMessageFilter(pointer, previous));
  currentDeadline = deadline;
  try {
    return call();
  } finally {
    currentDeadline = outerDeadline;
    if (registered) restore(Deno.UnsafePointer.create(previous[0]!));
    messageFilter.release();
  }
}

function restore(filter: Deno.PointerValue): void {
  ole32.CoRegisterMessageFilter(filter, null);
  if (filter) IUnknown.own(filter)[Symbol.dispose]();
}
