import { checkOptions, invalidArgument } from "../../base/arguments.ts";
import { WAIT_KEYS, type WaitOptions } from "../../base/wait.ts";
import { checkInteger } from "../arguments.ts";
import type { Bounds } from "../backend.ts";
import type { Modifier, MouseButton } from "./backend.ts";

/** Where to put the pointer, and which keys to hold meanwhile. */
export interface PointerOptions extends WaitOptions {
  /** Pixels from the left edge of the window's `bounds`. Defaults to the centre. */
  x?: number;
  /** Pixels from the top edge of the window's `bounds`. Defaults to the centre. */
  y?: number;
  /** Keys to hold, such as `["Ctrl", "Shift"]`. Defaults to none. */
  modifiers?: readonly Modifier[];
}

/** Where and how to click. */
export interface ClickOptions extends PointerOptions {
  /** Defaults to `"left"`. */
  button?: MouseButton;
  /** 2 for a double click, 3 for a triple one. Defaults to 1. */
  count?: number;
}

/**
 * A drag, which starts at `x` and `y`.
 *
 * @example
 * ```ts
 * import { waitForWindow } from "@winrig/winrig";
 *
 * const canvas = await waitForWindow({ title: /Paint$/ });
 * await canvas.drag({ x: 100, y: 200, to: { x: 300 }, modifiers: ["Shift"] });
 * ```
 */
export interface DragOptions extends PointerOptions {
  /**
   * Where to release: an offset like `x` and `y`, which may lie outside the
   * window and defaults to the start; or a window or control, for its centre.
   */
  to: { x?: number; y?: number } | {
    readonly id: number;
    readonly bounds: Bounds;
  };
  /** Defaults to `"left"`. */
  button?: MouseButton;
  /** How many moves to get there in. Defaults to 10. */
  steps?: number;
}

/**
 * Where and how far to turn the wheel. Give at least one of the deltas.
 *
 * @example
 * ```ts
 * import { waitForWindow } from "@winrig/winrig";
 *
 * const editor = await waitForWindow({ title: /MyApp$/ });
 * await editor.scroll({ deltaY: 3 });
 * ```
 */
export interface ScrollOptions extends PointerOptions {
  /** Notches to the right, or to the left if negative. Defaults to 0. */
  deltaX?: number;
  /** Notches down, or up if negative. Defaults to 0. */
  deltaY?: number;
}

const COMMON_KEYS = ["x", "y", "modifiers", ...WAIT_KEYS];

/** Checks the keys, the offset and the button. */
export function checkPointerOptions(
  verb: string,
  options: ClickOptions,
  ownKeys: readonly string[] = [],
): void {
  checkOptions(options, [...ownKeys, ...COMMON_KEYS], `${verb} options`);
  for (const key of ["x", "y"] as const) {
    if (options[key] !== undefined) checkInteger(key, options[key], 0, 0x7fff);
  }
  const { button = "left" } = options;
  if (!["left", "right", "middle"].includes(button)) {
    throw invalidArgument("button", button, '"left", "right" or "middle"');
  }
}

/** `subject` is what would be scrolled. */
export function checkScrollOptions(
  subject: object,
  options: ScrollOptions,
): void {
  checkPointerOptions("scroll", options, ["deltaX", "deltaY"]);
  const { deltaX, deltaY } = options;
  checkInteger("deltaX", deltaX ?? 0, -10_000, 10_000);
  checkInteger("deltaY", deltaY ?? 0, -10_000, 10_000);
  if (deltaX === undefined && deltaY === undefined) {
    throw new TypeError(`Cannot scroll ${subject}: give deltaX or deltaY`);
  }
}
