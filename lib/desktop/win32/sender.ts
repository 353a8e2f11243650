// Asking a window something without blocking the event loop.
import { now } from "../../base/clock.ts";
import { declarationOf } from "../../ffi/library.ts";
import { addressOf } from "../../ffi/loader.ts";
import {
  SMTO_ABORTIFHUNG,
  SMTO_ERRORONEXIT,
  user32,
  WM_NULL,
} from "../../win32/user32.ts";
import type { WindowText } from "../backend.ts";
import { NotResponding, type Remaining, WorkerPool } from "../worker_pool.ts";
import { toHandle } from "./facts.ts";
import script from "./sender.gen.ts";
import type { MessageAnswer, MessageCall } from "./sender.worker.ts";

export const senders: WorkerPool<MessageCall, MessageAnswer[]> = new WorkerPool(
  script,
);

// A call in progress cannot be cancelled, so it has a short timeout.
const PING_TIMEOUT = 250;

let ping: Deno.UnsafeFnPointer<Deno.ForeignFunction> | undefined;

/** Whether the window's thread is pumping messages now. It asks from Deno's own threads, which start sooner than a worker. */
export async function isResponding(id: number): Promise<boolean> {
  const { file, bindings } = declarationOf(user32)!;
  ping ??= new Deno.UnsafeFnPointer<Deno.ForeignFunction>(
    addressOf(file, "SendMessageTimeoutW") as never,
    { ...bindings.SendMessageTimeoutW!, nonblocking: true },
  );
  const flags = SMTO_ABORTIFHUNG | SMTO_ERRORONEXIT;
  const args = [toHandle(id), WM_NULL, 0n, 0n, flags, PING_TIMEOUT, null];
  const start = now();
  if (await Reflect.apply(ping.call, ping, args)) return true;
  // A call that fails at once was never sent, which does not mean the window is hung.
  return now() - start < PING_TIMEOUT / 2 &&
    !user32.IsHungAppWindow(toHandle(id));
}

export async function requestText(
  window: number,
  remaining: Remaining,
): Promise<WindowText | undefined> {
  // A hung program would keep one worker for each attempt.
  if (!await isResponding(window)) return undefined;
  try {
    const call = { kind: "windowText", window } as const;
    return (await senders.request([call], window, remaining))[0]?.windowText;
  } catch (error) {
    if (!(error instanceof NotResponding)) throw error;
  }
}
