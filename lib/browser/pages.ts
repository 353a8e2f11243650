import { AssertionError, TimeoutError } from "../base/errors.ts";
import { assertionStep, step } from "../base/step.ts";
import { quote } from "../base/text.ts";
import {
  checkWaitOptions,
  countdown,
  poll,
  timeoutOf,
  type WaitOptions,
} from "../base/wait.ts";
import { detail, foregroundLine } from "../desktop/describe.ts";
import { backend } from "../desktop/platform.ts";
import type { DesktopWindow } from "../desktop/window.ts";
import { type Located, Lookup } from "./lookup.ts";
import type { Page } from "./puppeteer.ts";

/**
 * The OS window that holds the page, whether or not the page is its active tab,
 * and whoever started the browser.
 *
 * @throws {Error} If the browser is headless or remote, or the page is closed.
 * @throws {TimeoutError} If no window is found in time.
 * @example
 * ```ts
 * import { test } from "@winrig/winrig";
 * import { browser, windowOf } from "@winrig/winrig/browser";
 *
 * test("the window can be minimized", { chrome: browser() }, async ({ chrome }) => {
 *   const window = await windowOf(await chrome.newPage());
 *   await window.minimize();
 * });
 * ```
 */
export async function windowOf(
  page: Page,
  options: WaitOptions = {},
): Promise<DesktopWindow> {
  checkWaitOptions(options);
  return await step(
    "find the window of the page",
    options,
    async (options, step) => {
      const remaining = countdown(options);
      await using lookup = await Lookup.start(
        "find the window of the page",
        page,
        options,
      );
      const window = await locate(lookup, remaining(), options);
      step.setTarget(() => window.bounds);
      return window;
    },
  );
}

/**
 * Selects the page's tab and activates its window, and resolves once both are
 * verified. Puppeteer's `page.bringToFront()` promises only the first.
 *
 * @throws {TimeoutError} If either does not happen in time.
 * @example
 * ```ts
 * import { test } from "@winrig/winrig";
 * import { bringToFront, browser } from "@winrig/winrig/browser";
 *
 * test("a new page comes to the front", { chrome: browser() }, async ({ chrome }) => {
 *   await bringToFront(await chrome.newPage());
 * });
 * ```
 */
export async function bringToFront(
  page: Page,
  options: WaitOptions = {},
): Promise<void> {
  checkWaitOptions(options);
  await step("bring the page to the front", options, async (options) => {
    const remaining = countdown(options);
    await using lookup = await Lookup.start(
      "bring the page to the front",
      page,
      options,
    );
    await lookup.devtools.withTimeout(page.bringToFront());
    const window = await locate(lookup, remaining(), options);
    await window.activate(remaining());
    await untilInFront(lookup, remaining(), (why) =>
      new TimeoutError(
        `Cannot bring the page to the front within ${
          timeoutOf(options)
        } ms${why}`,
      ));
  });
}

/**
 * Waits until the page's window is in front and the page is its active tab.
 * Unlike `document.hasFocus()`, this is not fooled by focus emulation.
 *
 * @throws {AssertionError} On timeout.
 * @example
 * ```ts
 * import { test } from "@winrig/winrig";
 * import { assertPageForeground, foregroundPage } from "@winrig/winrig/browser";
 *
 * test("loading opens no other tab", { page: foregroundPage() }, async ({ page }) => {
 *   await page.goto("http://localhost:8000/");
 *   await assertPageForeground(page);
 * });
 * ```
 */
export async function assertPageForeground(
  page: Page,
  options: WaitOptions = {},
): Promise<void> {
  checkWaitOptions(options);
  await assertionStep(
    "assert that the page is in front",
    options,
    async (options) => {
      const remaining = countdown(options);
      await using lookup = await Lookup.start(
        "check that the page is in front",
        page,
        options,
      );
      await untilInFront(lookup, remaining(), (why) =>
        new AssertionError(
          `Expected the page ${
            quote(shorten(page.url()))
          } in the foreground within ${timeoutOf(options)} ms${why}`,
        ));
    },
  );
}

function locate(
  lookup: Lookup,
  remaining: WaitOptions,
  whole: WaitOptions,
): Promise<DesktopWindow> {
  return poll(
    async () => (await lookup.locate())?.window,
    remaining,
    () =>
      new TimeoutError(
        `Cannot ${lookup.action} within ${
          timeoutOf(whole)
        } ms: ${lookup.whyNotFound()}`,
      ),
  );
}

async function untilInFront(
  lookup: Lookup,
  options: WaitOptions,
  failure: (why: string) => Error,
): Promise<void> {
  let located: Located | undefined;
  await poll(
    async () => {
      located = await lookup.locate();
      // The window is checked twice, since querying the tab takes time.
      return located && isInFront(located.window) &&
          await lookup.isActiveTab(located) && isInFront(located.window) ||
        undefined;
    },
    options,
    () => failure(lookup.withoutMark(whyNot(lookup, located?.window))),
  );
}

function isInFront(window: DesktopWindow): boolean {
  return backend().foreground() === window.id && !window.minimized;
}

function whyNot(lookup: Lookup, window: DesktopWindow | undefined): string {
  if (window === undefined) return detail("note", lookup.whyNotFound());
  const note = window.minimized
    ? "its window is minimized"
    : isInFront(window) && "another tab of its window is active";
  return detail("window", `${window}`) + foregroundLine(backend(), window.id) +
    (note ? detail("note", note) : "");
}

/** A `data:` URL can be a whole page. */
function shorten(url: string): string {
  return url.length > 100 ? `${url.slice(0, 99)}…` : url;
}
