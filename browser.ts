/**
 * Real, headful browser windows for Puppeteer pages: find a page's OS window,
 * bring it to the front, and assert that it is there.
 *
 * @example
 * ```ts
 * import { test, testWindow } from "@winrig/winrig";
 * import { assertPageForeground, bringToFront, foregroundPage } from "@winrig/winrig/browser";
 *
 * test("the page takes the foreground back", {
 *   other: testWindow(),
 *   page: foregroundPage(),
 * }, async ({ other, page }) => {
 *   await other.activate();
 *   await bringToFront(page);
 *   await assertPageForeground(page);
 * });
 * ```
 *
 * @module
 */

import "./lib/base/require_deno.ts";

export * from "./fixtures/browser.ts";
export * from "./fixtures/foreground_page.ts";
export { bringToFront, windowOf } from "./lib/browser/pages.ts";
