// Calls to the worker, and what their failures mean.
import { now } from "../../../base/clock.ts";
import { exists } from "../../../desktop/win32/facts.ts";
import { isResponding } from "../../../desktop/win32/messages.ts";
import { ComError } from "../../../ffi/errors.ts";
import { gone, NotReady, NotResponding } from "../../model/errors.ts";
import { type Remaining, WorkerPool } from "../worker_pool.ts";
import { type Call, createWorker, type Reply } from "./worker/walk.ts";

const pool = new WorkerPool(createWorker);

/** How long the latest reading of a provider's whole tree took. */
let latest = { window: 0, duration: 0 };

/** Reads the providers of `windows`. The first is the one to blame if there is no answer. */
export async function open(
  windows: readonly number[],
  remaining: Remaining,
): Promise<Reply> {
  const window = windows[0]!;
  // A big tree takes seconds, and a wait's last attempt must not be cut short:
  // it is the one that says what was wrong.
  const least = latest.window === window ? 2 * latest.duration : 0;
  const start = now();
  const reply = await request({ open: windows }, window, () => {
    const { timeout = 0, signal } = remaining();
    return { timeout: Math.max(timeout, least), signal };
  });
  if (reply.trees.length > 0) latest = { window, duration: now() - start };
  return reply;
}

export async function request(
  call: Call,
  window: number,
  remaining: Remaining,
): Promise<Reply> {
  const reply = await pool.request([call], window, remaining)
    .catch(explainSilence);
  const { failure, trees } = reply;
  // A program that ends in the middle of a read can leave a tree that looks whole.
  if (failure?.gone || trees.some(({ source }) => !exists(source.window))) {
    throw gone();
  }
  if (!failure) return reply;
  const { message } = new ComError(failure.call, failure.hresult);
  throw new NotReady(`its program's controls cannot be read: ${message}`);
}

/** A long table can take more time than there is, without its program being hung. */
async function explainSilence(error: unknown): Promise<never> {
  if (error instanceof NotResponding && await isResponding(error.window)) {
    throw new NotReady("the program has not finished describing its controls");
  }
  throw error;
}
