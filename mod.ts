/**
 * Fixtures and assertions for tests that need a real desktop: locks, windows,
 * processes, logon sessions and COM. Each subject also has an entry of its own,
 * such as `@winrig/winrig/mutex`, which loads faster.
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

export * from "./com.ts";
export * from "./controls.ts";
export * from "./desktop.ts";
export * from "./harness.ts";
export * from "./mutex.ts";
export * from "./process.ts";
export * from "./registry.ts";
export * from "./session.ts";
export type { NativeErrorOptions } from "./lib/ffi/errors.ts";
