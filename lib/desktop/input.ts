import { checkOptions, invalidArgument } from "../base/arguments.ts";
import { checkInteger } from "./arguments.ts";
import type { Keystroke, MouseButton, WindowFacts } from "./backend.ts";
import {
  describeId,
  explainObstacles,
  foregroundLine,
  rootOf,
} from "./describe.ts";
import { backend, capability } from "./platform.ts";
import { goneError } from "./requests.ts";

/** Where and how to click. */
export interface ClickOptions {
  /** Pixels from the left edge of the window's `bounds`. Defaults to the centre. */
  x?: number;
  /** Pixels from the top edge of the window's `bounds`. Defaults to the centre. */
  y?: number;
  /** Defaults to `"left"`. */
  button?: MouseButton;
  /** 2 for a double click, 3 for a triple one. Defaults to 1. */
  count?: number;
}

// Few enough that a slow program's input queue does not overflow.
const KEYSTROKES_BETWEEN_PAUSES = 32;

/** Returns the top-level window, or throws if input would not reach it. */
function requireForeground(verb: string, window: WindowFacts): number {
  if (!window.exists) throw goneError(verb, window);
  const system = backend();
  const root = rootOf(system, window.id);
  const front = system.foreground();
  // Windows drops input to an elevated window, and reports success.
  const reason = explainObstacles(system.obstacles?.(root)) ??
    (front === root ? undefined : "it is not in front");
  if (reason === undefined) return root;
  throw new Error(
    `Cannot ${verb} ${window}: ${reason}` + foregroundLine(system, root, front),
  );
}

/** Sends keystrokes one by one, and stops as soon as they would go elsewhere. */
export async function sendKeys(
  verb: string,
  window: WindowFacts,
  keystrokes: readonly Keystroke[],
): Promise<void> {
  const input = capability("input", `${verb} a window`);
  const system = backend();
  const root = requireForeground(verb, window);
  if (root !== window.id) {
    const focused = input.focused();
    if (![window.id, ...system.children!(window.id)].includes(focused)) {
      throw new Error(
        `Cannot ${verb} ${window}: another control has the keyboard; click this one first`,
      );
    }
  }
  for (const [sent, keystroke] of keystrokes.entries()) {
    if (sent > 0 && sent % KEYSTROKES_BETWEEN_PAUSES === 0) {
      await system.isResponding?.(root);
    }
    const front = system.foreground();
    if (front !== root) {
      throw new Error(
        `Cannot ${verb} ${window}: it lost the foreground after ${sent} of ${keystrokes.length} keystrokes` +
          foregroundLine(system, root, front),
      );
    }
    input.sendKeys([keystroke]);
  }
  await system.isResponding?.(root);
}

export async function click(
  window: WindowFacts,
  options: ClickOptions,
): Promise<void> {
  checkOptions(options, ["x", "y", "button", "count"], "click options");
  const { button = "left", count = 1 } = options;
  if (!["left", "right", "middle"].includes(button)) {
    throw invalidArgument("button", button, '"left", "right" or "middle"');
  }
  checkInteger("count", count, 1, 3);
  for (const key of ["x", "y"] as const) {
    if (options[key] !== undefined) checkInteger(key, options[key], 0, 0x7fff);
  }
  const input = capability("input", "click a window");
  const root = requireForeground("click", window);
  if (!window.visible) throw new Error(`Cannot click ${window}: it is hidden`);

  const { x: left, y: top, width, height } = window.bounds;
  const { x = width >> 1, y = height >> 1 } = options;
  const failure = `Cannot click ${window} at (${x}, ${y})`;
  if (x >= width || y >= height) {
    throw new RangeError(`${failure}: it measures ${width}x${height}`);
  }
  const hit = input.windowAt(left + x, top + y);
  if (hit !== root) {
    const reason = hit === 0
      ? "that point is off the screen"
      : `${describeId(backend(), hit)} covers that point`;
    throw new Error(`${failure}: ${reason}`);
  }
  input.click(left + x, top + y, button, count);
  await backend().isResponding?.(root);
}
