// Closing, arranging and reading: each sends a request, and waits for its effect.

import { TimeoutError } from "../base/errors.ts";
import { countdown, poll, timeoutOf, type WaitOptions } from "../base/wait.ts";
import type {
  Bounds,
  DesktopBackend,
  WindowFacts,
  WindowState,
} from "./backend.ts";
import { describeId, explainObstacles, isOwnedBy } from "./describe.ts";
import { backend, capability } from "./platform.ts";

// These waits are brief and poll one window, so a thread for events would cost
// more than it saves.
const POLL_INTERVAL = 10;

export function goneError(verb: string, window: WindowFacts): Error {
  return new Error(`Cannot ${verb} ${window}: it has gone`);
}

interface Request {
  readonly verb: string;
  send(): void;
  isDone(): boolean;
  /** Runs before each later check of `isDone`. */
  followUp?(): Promise<void>;
  /** What the window did instead. */
  describeActual(): string;
}

export async function request(
  window: WindowFacts,
  { verb, send, isDone, followUp, describeActual }: Request,
  options: WaitOptions,
): Promise<void> {
  timeoutOf(options);
  options.signal?.throwIfAborted();
  if (isDone()) return;
  if (window.exists) send();
  await poll(
    async () => {
      await followUp?.();
      // Read first: a window that is destroyed between the two checks may be done.
      const { exists } = window;
      if (isDone()) return true;
      if (!exists) throw goneError(verb, window);
    },
    { ...options, interval: POLL_INTERVAL },
    (timeout) =>
      new TimeoutError(
        `Cannot ${verb} ${window} within ${timeout} ms: ${
          explainObstacles(backend().obstacles?.(window.id)) ?? describeActual()
        }`,
      ),
  );
  // Windows changes a window's state before its size.
  await backend().isResponding?.(window.id);
}

export function close(
  window: WindowFacts,
  options: WaitOptions,
): Promise<void> {
  const system = backend();
  return request(window, {
    verb: "close",
    send: () => system.requestClose(window.id),
    isDone: () => !window.exists,
    describeActual() {
      const dialog = system.list().find((id) =>
        isOwnedBy(system, id, window.id) && system.visible(id)
      );
      if (dialog) return `it shows the dialog ${describeId(system, dialog)}`;
      return window.visible
        ? "it stayed open"
        : "it is hidden, but still exists";
    },
  }, options);
}

const VERBS = {
  normal: "restore",
  minimized: "minimize",
  maximized: "maximize",
} as const;

export function changeState(
  window: WindowFacts,
  state: WindowState,
  options: WaitOptions,
): Promise<void> {
  const verb = VERBS[state];
  const requestState = capability("requestState", `${verb} a window`);
  const current = (): WindowState | undefined => backend().state(window.id);
  return request(window, {
    verb,
    send: () => requestState(window.id, state),
    isDone: () =>
      window.exists && window.visible && current() === state &&
      (state === "minimized" || !backend().hasIconSize?.(window.id)),
    describeActual: () => `it stayed ${window.visible ? current() : "hidden"}`,
  }, options);
}

/** As in `640x480 at (10, 20)`. */
export function describeBounds({ x, y, width, height }: Bounds): string {
  return `${width}x${height} at (${x}, ${y})`;
}

export function readText(
  window: WindowFacts,
  read: NonNullable<DesktopBackend["text"]>,
  options: WaitOptions,
): Promise<string> {
  const remaining = countdown(options);
  const probe = async (): Promise<string | undefined> => {
    const answer = await read(window.id, remaining);
    if (!answer && !window.exists) throw goneError("read", window);
    if (!answer || "text" in answer) return answer?.text;
    throw new Error(`Cannot read ${window}: ${answer.refusal}`);
  };
  return poll(probe, options, (timeout) =>
    new TimeoutError(
      `Cannot read ${window} within ${timeout} ms: it does not answer`,
    ));
}
