/**
 * Find the controls of a program by role and name, operate them, and assert on
 * them. Windows only.
 *
 * @example
 * ```ts
 * import { assertControl, within } from "@winrig/winrig/controls";
 *
 * const ui = within({ title: "MyApp Setup" });
 * await ui.getByRole("treeitem", { name: "Samples" }).uncheck();
 * await ui.getByRole("button", { name: "Install" }).click();
 * await assertControl(ui.getByText("Installation Complete"), { visible: true });
 * ```
 *
 * @module
 */

import "./lib/base/require_deno.ts";

export * from "./lib/base/errors.ts";
export type { WaitOptions } from "./lib/base/wait.ts";
export type { Bounds } from "./lib/desktop/backend.ts";
export { assertControl } from "./lib/controls/assert.ts";
export type { Role } from "./lib/controls/model/roles.ts";
export type { ControlExpectation } from "./lib/controls/query/expectation.ts";
export type { Locator } from "./lib/controls/locator.ts";
export { handlePopup } from "./lib/controls/popup.ts";
export { within } from "./lib/controls/within.ts";
