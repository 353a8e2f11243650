import { now } from "../../base/clock.ts";
import { declarationOf } from "../../ffi/library.ts";
import { addressOf } from "../../ffi/loader.ts";
import { fromWide } from "../../ffi/wide.ts";
import {
  SMTO_ABORTIFHUNG,
  SMTO_BLOCK,
  SMTO_ERRORONEXIT,
  user32,
  WM_GETTEXT,
  WM_GETTEXTLENGTH,
  WM_NULL,
} from "../../win32/user32.ts";
import { toHandle } from "./facts.ts";

// A call in progress cannot be cancelled, so each has a short timeout.
const SEND_TIMEOUT = 250;

let sender: Deno.UnsafeFnPointer<Deno.ForeignFunction> | undefined;

// Until its call is over, the window may write to a buffer.
const buffersInUse = new Set<unknown>();

/** Sends a message from a pool thread. Returns `undefined` on timeout or failure. */
async function send(
  id: number,
  message: number,
  buffer?: Uint16Array,
): Promise<number | undefined> {
  const { file, bindings } = declarationOf(user32)!;
  sender ??= new Deno.UnsafeFnPointer<Deno.ForeignFunction>(
    addressOf(file, "SendMessageTimeoutW") as never,
    { ...bindings.SendMessageTimeoutW!, nonblocking: true },
  );
  const answer = new BigUint64Array(1);
  const held = [answer, buffer];
  buffersInUse.add(held);
  try {
    const responded = await Reflect.apply(sender.call, sender, [
      toHandle(id),
      message,
      BigInt(buffer?.length ?? 0),
      buffer ? Deno.UnsafePointer.value(Deno.UnsafePointer.of(buffer)) : 0n,
      SMTO_ABORTIFHUNG | SMTO_ERRORONEXIT,
      SEND_TIMEOUT,
      answer,
    ]);
    return responded ? Number(answer[0]) : undefined;
  } finally {
    buffersInUse.delete(held);
  }
}

/** Whether the window's thread is pumping messages now. */
export async function isResponding(id: number): Promise<boolean> {
  const start = now();
  if (await send(id, WM_NULL) !== undefined) return true;
  // A call that fails at once was never sent, which does not mean the window is hung.
  return now() - start < SEND_TIMEOUT / 2 &&
    !user32.IsHungAppWindow(toHandle(id));
}

// Short enough to block the event loop for.
const PING_TIMEOUT = 10;

/** As `isResponding`, without the trip to a pool thread, and so with far less patience. */
export function respondsNow(id: number): boolean {
  const flags = SMTO_BLOCK | SMTO_ERRORONEXIT;
  return Boolean(
    // deno-fmt-ignore
    user32.SendMessageTimeoutW(toHandle(id), WM_NULL, 0n, 0n, flags, PING_TIMEOUT, null),
  );
}

export async function textOf(id: number): Promise<string | undefined> {
  const expected = await send(id, WM_GETTEXTLENGTH);
  if (expected === undefined) return undefined;
  // A full buffer shows that the text has grown between the two messages.
  for (let size = expected + 2;; size *= 2) {
    const buffer = new Uint16Array(size);
    const length = await send(id, WM_GETTEXT, buffer);
    if (length === undefined) return undefined;
    if (length < size - 1) return fromWide(buffer, length);
  }
}
