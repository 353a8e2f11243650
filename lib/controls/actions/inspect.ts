import type { WaitOptions } from "../../base/wait.ts";
import { perform } from "./perform.ts";
import { noWindow, readScope } from "../query/resolve.ts";
import type { Scope } from "../query/scope.ts";
import { readTree, type TreeNode } from "../query/snapshot.ts";
import { suggestLocators } from "../query/suggest.ts";

export interface Inspection {
  readonly windows: readonly TreeNode[];
  /** What follows `within(…)` in a locator that matches only that control. */
  readonly locators: ReadonlyMap<TreeNode, string>;
}

/** Waits for a window of `scope`, and reads all of its controls. */
export function inspectScope(
  scope: Scope,
  options: WaitOptions,
): Promise<Inspection> {
  const query = { scope, selectors: [] };
  return perform(
    { query, verb: "inspect", options },
    (operation) =>
      operation.until(async () => {
        const controls = await readScope(scope, operation.open());
        const own = await readTree(controls[0]);
        const owned = await readTree(controls[1]);
        if (own.length === 0) throw noWindow(scope);
        const locators = suggestLocators(
          scope.isApplication
            ? own
            : [...own.flatMap(({ children }) => children), ...owned],
        );
        if (!scope.isApplication) {
          own.forEach((window, index) =>
            locators.set(window, own.length > 1 ? `nth(${index})` : "")
          );
        }
        return { windows: [...own, ...owned], locators };
      }),
  );
}
