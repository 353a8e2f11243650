import { checkOptions, invalidArgument } from "../base/arguments.ts";
import { track } from "../base/tracker.ts";
import { quote } from "../base/text.ts";
import { poll, type WaitOptions } from "../base/wait.ts";
import { TimeoutError } from "../base/errors.ts";
import { BOUNDS_KEYS, checkCoordinates } from "./arguments.ts";
import { closedEarly } from "./describe.ts";
import { backend } from "./platform.ts";
import { DesktopWindow, withCachedIdentity } from "./window.ts";

/** Options for {@linkcode testWindow}. */
export interface TestWindowOptions {
  /** Defaults to a unique title. */
  title?: string;
  /** The left edge. Defaults to 100. */
  x?: number;
  /** The top edge. Defaults to 100. */
  y?: number;
  /** Defaults to 400. */
  width?: number;
  /** Defaults to 300. */
  height?: number;
}

export function checkTestWindowOptions(options: TestWindowOptions): void {
  checkOptions(options, ["title", ...BOUNDS_KEYS], "a test window's options");
  checkCoordinates(options);
  const { title = "" } = options;
  if (typeof title !== "string" || title.includes("\0")) {
    throw invalidArgument("title", title, "a string with no NUL");
  }
}

export async function openTestWindow(
  options: TestWindowOptions = {},
  wait: WaitOptions = {},
): Promise<{ window: DesktopWindow } & AsyncDisposable> {
  checkTestWindowOptions(options);
  const {
    title = `winrig test window ${crypto.randomUUID().slice(0, 8)}`,
    x = 100,
    y = 100,
    width = 400,
    height = 300,
  } = options;
  const system = backend();
  const opened = await system.openWindow(title, { x, y, width, height });
  let disposal: PromiseLike<void> | undefined;
  const untrack = track(`test window ${quote(title)}`, dispose);
  function dispose(): PromiseLike<void> {
    untrack();
    return disposal ??= opened[Symbol.asyncDispose]();
  }
  try {
    await poll(
      () => {
        if (system.visible(opened.id)) return true;
        if (!system.exists(opened.id)) throw closedEarly(title);
      },
      { ...wait, interval: 5 },
      (timeout) =>
        new TimeoutError(
          `Cannot show the window ${quote(title)} within ${timeout} ms`,
        ),
    );
  } catch (error) {
    await dispose();
    throw error;
  }
  const window = withCachedIdentity(new DesktopWindow(opened.id));
  return { window, [Symbol.asyncDispose]: dispose };
}
