import { keepAlive, untilAborted } from "../base/clock.ts";
import type { ForegroundEvent } from "./backend.ts";
import { describeId, describeWindow } from "./describe.ts";
import { backend } from "./platform.ts";
import { DesktopWindow, withCachedIdentity } from "./window.ts";

export interface ForegroundChange {
  /** `undefined` if no window is in front. */
  readonly window: DesktopWindow | undefined;
  /** One line, which is right even if the window has gone since. */
  readonly description: string;
}

export function describeForeground(
  { id, title, pid }: ForegroundEvent,
): string {
  return id !== 0 && title !== undefined && pid
    ? describeWindow({ title, pid })
    : describeId(backend(), id);
}

/** The window in front, and then each that replaces it, until `signal` aborts. */
export async function* foregroundChanges(
  { signal }: { signal?: AbortSignal } = {},
): AsyncGenerator<ForegroundChange, void> {
  const queue: ForegroundChange[] = [];
  let wake = (): void => {};
  let last: number | undefined;
  function note(event: ForegroundEvent): void {
    if (event.id === last) return;
    // A switch passes through no window, which is reported only if it lasts.
    if (event.id === 0 && backend().foreground() !== 0) return;
    last = event.id;
    queue.push({
      window: last === 0
        ? undefined
        : withCachedIdentity(new DesktopWindow(last)),
      description: describeForeground(event),
    });
    wake();
  }

  using _watch = await backend().watch((event) => {
    if (event.kind === "foreground") note(event);
  });
  note({ kind: "foreground", id: backend().foreground() });
  while (!signal?.aborted) {
    if (queue.length > 0) {
      yield queue.shift()!;
      continue;
    }
    const next = Promise.withResolvers<void>();
    wake = next.resolve;
    // A subscription alone need not keep the process running.
    using _keepAlive = keepAlive();
    await untilAborted(next.promise, signal).catch(() => {});
  }
}
