/**
 * Fixtures and assertions for tests that need a real desktop: locks, windows,
 * processes, logon sessions and COM.
 *
 * @example
 * ```ts
 * import { application, assertForeground, desktop, test } from "@winrig/winrig";
 *
 * const notepad = application("notepad.exe");
 *
 * test("Notepad comes to the front", { desktop, notepad }, async ({ notepad }) => {
 *   const editor = await notepad.window({ className: "Notepad" });
 *   await editor.activate();
 *   await assertForeground(editor);
 * });
 * ```
 *
 * @module
 */

export {
  AssertionError,
  TimeoutError,
  UnsupportedPlatformError,
} from "./lib/base/errors.ts";
export type { WaitOptions } from "./lib/base/wait.ts";
export {
  ComError,
  type NativeErrorOptions,
  Win32Error,
} from "./lib/ffi/errors.ts";

export * from "./lib/com/mod.ts";
export * from "./lib/desktop/mod.ts";
export * from "./lib/harness/mod.ts";
export * from "./lib/mutex/mod.ts";
export * from "./lib/process/mod.ts";
export * from "./lib/session/mod.ts";

export * from "./fixtures/application.ts";
export * from "./fixtures/bind_context.ts";
export * from "./fixtures/desktop.ts";
export * from "./fixtures/exclusive.ts";
export * from "./fixtures/foreground.ts";
export * from "./fixtures/requirements.ts";
export * from "./fixtures/running_object.ts";
export * from "./fixtures/session.ts";
export * from "./fixtures/single_instance.ts";
export * from "./fixtures/test_window.ts";
