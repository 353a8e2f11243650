// Calls to the worker, and what their failures mean.
import { exists } from "../../desktop/win32/facts.ts";
import { ComError } from "../../ffi/errors.ts";
import { gone, NotReady } from "../errors.ts";
import { type Remaining, WorkerPool } from "../worker_pool.ts";
import { type Call, createWorker, type Reply } from "./worker/walk.ts";

const pool = new WorkerPool(createWorker);

/** `window` is the one to blame if there is no answer. */
export async function request(
  call: Call,
  window: number,
  remaining: Remaining,
): Promise<Reply> {
  const reply = await pool.request([call], window, remaining);
  const { failure, trees } = reply;
  // A program that ends in the middle of a read can leave a tree that looks whole.
  if (failure?.gone || trees.some(({ source }) => !exists(source.window))) {
    throw gone();
  }
  if (!failure) return reply;
  const { message } = new ComError(failure.call, failure.hresult);
  throw new NotReady(`its program's controls cannot be read: ${message}`);
}
