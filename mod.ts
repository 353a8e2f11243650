/**
 * Fixtures and assertions for tests that need a real desktop: locks, windows,
 * processes, logon sessions and COM.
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
export * from "./lib/harness/mod.ts";
export * from "./lib/process/mod.ts";
export * from "./lib/desktop/mod.ts";
export * from "./fixtures/foreground.ts";
export * from "./lib/mutex/mod.ts";
export * from "./lib/session/mod.ts";
export * from "./fixtures/application.ts";
export * from "./fixtures/exclusive.ts";
export * from "./fixtures/requirements.ts";
export * from "./fixtures/session.ts";
export * from "./fixtures/single_instance.ts";
export * from "./fixtures/desktop.ts";
export * from "./fixtures/test_window.ts";
