// Calls to the worker, and what their failures mean.
import { now } from "../../../base/clock.ts";
import { exists } from "../../../desktop/win32/facts.ts";
import { isResponding } from "../../../desktop/win32/sender.ts";
import {
  NotResponding,
  type Remaining,
  WorkerPool,
} from "../../../desktop/worker_pool.ts";
import { ComError } from "../../../ffi/errors.ts";
import { gone, NotReady } from "../../model/errors.ts";
import { systemHabits } from "../../wine/habits.ts";
import { meansGone } from "./facts.ts";
import type { ProviderCall, ProviderReply } from "./protocol.ts";
import script from "./worker/walk.gen.ts";

const pool = new WorkerPool(script);

/** How long the latest reading of a provider's whole tree took. */
let latest = { window: 0, duration: 0 };

/** Reads the providers of `windows`. The first is the one to blame if there is no answer. */
export async function openProviders(
  windows: readonly number[],
  remaining: Remaining,
): Promise<ProviderReply> {
  const window = windows[0]!;
  // A big tree takes seconds, and a wait's last attempt must not be cut short:
  // it is the one that says what was wrong.
  const least = latest.window === window ? 2 * latest.duration : 0;
  const start = now();
  const call = { open: windows, apis: systemHabits().providerApis };
  const reply = await request(call, window, () => {
    const { timeout = 0, signal } = remaining();
    return { timeout: Math.max(timeout, least), signal };
  });
  if (reply.isWaking) {
    throw new NotReady("its web page has not described its controls yet");
  }
  if (reply.trees.length > 0) latest = { window, duration: now() - start };
  return reply;
}

/** The latest request of each operation, until it is over. */
const queues = new WeakMap<Remaining, Promise<unknown>>();

/** An operation's requests go one at a time, or each would start a thread. One that fails ends those behind it. */
export function askProvider(
  call: ProviderCall,
  window: number,
  remaining: Remaining,
): Promise<ProviderReply> {
  const reply: Promise<ProviderReply> = Promise.resolve(queues.get(remaining))
    .then(() => request(call, window, remaining))
    .finally(() => queues.get(remaining) === reply && queues.delete(remaining));
  queues.set(remaining, reply);
  return reply;
}

async function request(
  call: ProviderCall,
  window: number,
  remaining: Remaining,
): Promise<ProviderReply> {
  const [reply] = await pool.request([call], window, remaining)
    .catch(explainFailure);
  // A program that ends in the middle of a read can leave a tree that looks whole.
  if (reply!.trees.some(({ source }) => !exists(source.window))) throw gone();
  return reply!;
}

export async function explainFailure(error: unknown): Promise<never> {
  if (error instanceof ComError) {
    throw meansGone(error.hresult)
      ? gone()
      : new NotReady(`its program's controls cannot be read: ${error.message}`);
  }
  // A long table can take more time than there is, without its program being hung.
  if (error instanceof NotResponding && await isResponding(error.window)) {
    throw new NotReady("the program has not finished describing its controls");
  }
  throw error;
}
