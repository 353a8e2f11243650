import { TimeoutError } from "../base/errors.ts";
import { awaitReply, type WaitOptions } from "../base/wait.ts";
import type { DesktopBackend, DesktopEvent, Watch } from "./backend.ts";

function noEventsError(timeout: number): TimeoutError {
  return new TimeoutError(
    `Cannot watch the desktop: its events did not arrive within ${timeout} ms`,
  );
}

/** Watches the desktop. The start and each flush time out as `options` says. */
export async function subscribe(
  system: DesktopBackend,
  listener: (event: DesktopEvent) => void,
  options: WaitOptions,
): Promise<Watch> {
  const starting = system.watch(listener);
  try {
    const watch = await awaitReply(starting, options, noEventsError);
    return {
      flush: () => awaitReply(watch.flush(), options, noEventsError),
      [Symbol.dispose]: () => watch[Symbol.dispose](),
    };
  } catch (error) {
    starting.then((late) => late[Symbol.dispose](), () => {});
    throw error;
  }
}
