// The handlers that `handlePopup` has registered.
import type { Step } from "../../base/step.ts";
import { NotResponding, type Remaining } from "../../desktop/worker_pool.ts";
import { Impossible, NotReady } from "../model/errors.ts";
import { type Query, resolve } from "../query/resolve.ts";
import { controlsBackend } from "../readers/backend.ts";

interface Registration {
  readonly query: Query;
  readonly handler: () => unknown;
  /** The keys of the matches that it has run for, while they last. */
  handled: Set<string>;
  /** The handler's own actions must not start it again. */
  isRunning: boolean;
}

const registrations = new Set<Registration>();

/** Gives the function that ends the registration. */
export function registerPopup(
  query: Query,
  handler: () => unknown,
): () => void {
  const registration = {
    query,
    handler,
    handled: new Set<string>(),
    isRunning: false,
  };
  registrations.add(registration);
  return () => void registrations.delete(registration);
}

/** The keys of its matches now. It forgets those that have gone. */
async function look(
  registration: Registration,
  remaining: Remaining,
): Promise<Set<string>> {
  try {
    const { matches } = await resolve(
      registration.query,
      controlsBackend().open(remaining),
    );
    const keys = new Set(matches.map(({ key }) => key));
    registration.handled = registration.handled.intersection(keys);
    return keys;
  } catch (error) {
    // Its program may have ended, which is for a call on that program to report.
    const isUnreadable = [NotReady, Impossible, NotResponding].some((kind) =>
      error instanceof kind
    );
    if (!isUnreadable) throw error;
    return new Set();
  }
}

/** A program may hide a pop-up and show it again, which is another appearance. */
export async function forgetClosedPopups(remaining: Remaining): Promise<void> {
  for (const registration of registrations) {
    if (registration.handled.size > 0 && !registration.isRunning) {
      await look(registration, remaining);
    }
  }
}

/** Runs the handler of each pop-up that has appeared, and says whether there was any. */
export async function runPopupHandlers(
  remaining: Remaining,
  step: Step,
): Promise<boolean> {
  let hasRun = false;
  for (const registration of registrations) {
    if (registration.isRunning) continue;
    const keys = await look(registration, remaining);
    if (registration.isRunning || keys.isSubsetOf(registration.handled)) {
      continue;
    }
    registration.isRunning = hasRun = true;
    try {
      await step.callBack(registration.handler);
      registration.handled = keys;
      await look(registration, remaining);
    } finally {
      registration.isRunning = false;
    }
  }
  return hasRun;
}
