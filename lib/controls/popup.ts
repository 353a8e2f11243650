import { invalidArgument } from "../base/arguments.ts";
import { track } from "../base/tracker.ts";
import { registerPopup } from "./actions/popups.ts";
import type { Locator } from "./locator.ts";
import { ControlLocator } from "./within.ts";

/**
 * Deals with a window that may come at any moment, such as an update offer.
 * Until disposal, an action or an assertion that cannot go on while `locator`
 * matches runs `handler`, once for each appearance, and then carries on. The
 * handler's time is not counted against that call, and its failure fails it.
 *
 * @throws {TypeError} If `locator` is none, or `handler` is no function.
 * @example
 * ```ts
 * import { handlePopup, within } from "@winrig/winrig";
 *
 * const ui = within({ title: "MyApp" });
 * const offer = ui.getByRole("dialog", { name: "Update available" });
 * using _ = handlePopup(offer, () => offer.getByRole("button", { name: "Later" }).click());
 * await ui.getByRole("button", { name: "Save" }).click();
 * ```
 */
export function handlePopup(
  locator: Locator,
  handler: (popup: Locator) => unknown,
): Disposable {
  const query = ControlLocator.queryOf(locator);
  if (typeof handler !== "function") {
    throw invalidArgument("a handler", handler, "a function");
  }
  const unregister = registerPopup(query, () => handler(locator));
  const untrack = track(`the pop-up handler for ${locator}`, unregister);
  return {
    [Symbol.dispose](): void {
      unregister();
      untrack();
    },
  };
}
