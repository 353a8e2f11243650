import type { OpenResource, Tracker } from "../base/tracker.ts";
import { withTimeout } from "../base/wait.ts";
import { type Failure, timedOut } from "./failure.ts";

const RELEASE_TIMEOUT = 30_000;

/** Releases what is still tracked, newest first, and gives a failure for each leak. */
export async function releaseLeaks(tracker: Tracker): Promise<Failure[]> {
  const failures: Failure[] = [];
  for (const resource of [...tracker].reverse()) {
    // Releasing an object untracks its parts.
    if (!tracker.delete(resource)) continue;
    failures.push({ error: leakError(resource) });
    const during = `the release of ${resource.description}`;
    try {
      await withTimeout(resource.release(), RELEASE_TIMEOUT, timedOut());
    } catch (error) {
      failures.push({ error, during });
    }
  }
  return failures;
}

/** Releases what abandoned code has made, without reporting it as leaked. */
export async function releaseQuietly(tracker: Tracker): Promise<Failure[]> {
  return (await releaseLeaks(tracker)).filter(({ during }) => during);
}

function leakError({ description, origin }: OpenResource): Error {
  const frames = (origin.stack ?? "").split("\n").slice(1);
  const users = frames.filter(isUsersFrame);
  const place = (users[0] ?? frames.at(-1) ?? "").trim();
  const error = new Error(
    `Leaked ${description}, made ${place}. Declare it with \`using\`, or pass it to a fixture's use()`,
  );
  error.stack = [`Error: ${error.message}`, ...users].join("\n");
  return error;
}

function isUsersFrame(frame: string): boolean {
  const own = ["../", "../../fixtures/"]
    .map((folder) => new URL(folder, import.meta.url).href);
  return /(file|https?):/.test(frame) &&
    !own.some((folder) => frame.includes(folder));
}
