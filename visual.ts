/**
 * Compare how a window or a control looks with a stored picture.
 *
 * @example
 * ```ts
 * import { application, desktop, test, within } from "@winrig/winrig";
 * import { assertScreenshot } from "@winrig/winrig/visual";
 *
 * test("draws the chart", { desktop, app: application("./MyApp.exe") }, async ({ app }) => {
 *   await assertScreenshot(within(app).getById("chart"), "chart");
 * });
 * ```
 *
 * @module
 */

import "./lib/base/require_deno.ts";

export {
  assertScreenshot,
  type ScreenshotOptions,
} from "./lib/visual/assert_screenshot.ts";
