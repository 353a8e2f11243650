/**
 * Windows, the foreground, input and screenshots, with their fixtures and
 * assertions.
 *
 * @module
 */

import "./lib/base/require_deno.ts";

export * from "./fixtures/clipboard.ts";
export * from "./fixtures/desktop.ts";
export * from "./fixtures/foreground.ts";
export * from "./fixtures/test_window.ts";
export * from "./lib/base/errors.ts";
export type { WaitOptions } from "./lib/base/wait.ts";
export { Win32Error } from "./lib/ffi/errors.ts";
export type { Bounds } from "./lib/desktop/backend.ts";
export {
  findWindow,
  foregroundWindow,
  listWindows,
  waitForWindow,
} from "./lib/desktop/find.ts";
export type { Modifier, MouseButton } from "./lib/desktop/input/backend.ts";
export type { TypeOptions } from "./lib/desktop/input/keyboard.ts";
export type {
  ClickOptions,
  DragOptions,
  PointerOptions,
  ScrollOptions,
} from "./lib/desktop/input/pointer_options.ts";
export { DesktopWindow, type WindowQuery } from "./lib/desktop/window.ts";
