import type { OpenResource, Tracker } from "../base/tracker.ts";
import { withTimeout } from "../base/wait.ts";
import { type Failure, timedOut } from "./failure.ts";
import { errorAt, usersFrames } from "./origin.ts";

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
  const place = usersFrames(origin)[0] ?? origin.stack?.split("\n").at(-1);
  return errorAt(
    origin,
    `Leaked ${description}, made ${place?.trim()}. Declare it with \`using\`, or pass it to a fixture's use()`,
  );
}
