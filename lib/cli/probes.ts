// The live probes of `doctor`. Each returns what it did, or throws.
import { TimeoutError } from "../base/errors.ts";
import { getRunningObject } from "../com/rot/lookup.ts";
import { registerRunningObject } from "../com/rot/register.ts";
import { openTestWindow } from "../desktop/test_window.ts";
import { lockDesktop } from "../desktop/lock.ts";
import { NamedMutex } from "../mutex/named_mutex.ts";

const WAIT = { timeout: 15_000 };

function unusedName(): string {
  return `winrig.doctor.${crypto.randomUUID()}`;
}

export async function tryGlobalMutex(): Promise<string> {
  const name = `Global\\${unusedName()}`;
  using _created = NamedMutex.create(name);
  using joined = NamedMutex.open(name);
  using _guard = await joined.acquire(WAIT);
  return "created, opened and locked one";
}

/** Gives `undefined` if a running test keeps the desktop for longer than `wait` milliseconds. */
export async function tryActivation(wait: number): Promise<string | undefined> {
  await using lock = await lockDesktop({ timeout: wait }).catch((error) => {
    if (error instanceof TimeoutError) return undefined;
    throw error;
  });
  if (!lock) return undefined;
  await using first = await openTestWindow({}, WAIT);
  await using second = await openTestWindow({ x: 520 }, WAIT);
  for (const { window } of [second, first]) await window.activate(WAIT);
  return "brought two windows to the front in turn";
}

export function tryRunningObject(): string {
  const name = `!${unusedName()}`;
  using _entry = registerRunningObject(name, { Name: name });
  using found = getRunningObject(name);
  if (found.get("Name") !== name) {
    throw new Error("The Running Object Table gave back another object");
  }
  return "registered, found and called one";
}
