/**
 * Fixtures, locators and assertions for testing real Windows programs: controls,
 * windows, locks, processes, logon sessions, the registry, what installers
 * change, and COM. Each subject also has an entry of its own, such as
 * `@winrig/winrig/mutex`, which loads faster.
 *
 * @example
 * ```ts
 * import { application, assertControl, desktop, test, within } from "@winrig/winrig";
 *
 * test("greets by name", { desktop, app: application("./MyApp.exe") }, async ({ app }) => {
 *   const ui = within(app);
 *   await ui.getByLabel("Name").fill("Ada");
 *   await ui.getByRole("button", { name: "Greet" }).click();
 *   await assertControl(ui.getByText("Hello, Ada"), { visible: true });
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
export * from "./system.ts";
export type { NativeErrorOptions } from "./lib/ffi/errors.ts";
