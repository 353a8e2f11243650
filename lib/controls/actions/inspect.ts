import type { WaitOptions } from "../../base/wait.ts";
import { noWindow, readScope } from "../query/resolve.ts";
import type { Scope } from "../query/scope.ts";
import type { Selector } from "../query/selector.ts";
import { readTree, type TreeNode } from "../query/snapshot.ts";
import { suggestSelectors } from "../query/suggest.ts";
import { runOperation } from "./operation.ts";

export interface Inspection {
  readonly windows: readonly TreeNode[];
  /** The selectors that match only that control. A node that no locator reaches has none. */
  readonly selectors: ReadonlyMap<TreeNode, readonly Selector[]>;
}

/** Waits for a window of `scope`, and reads all of its controls. */
export function inspectScope(
  scope: Scope,
  options: WaitOptions,
): Promise<Inspection> {
  const query = { scope, selectors: [] };
  return runOperation(
    { query, verb: "inspect", options },
    (operation) =>
      operation.until(async () => {
        const controls = await readScope(scope, operation.open());
        const own = await readTree(controls[0], {}, true);
        const owned = await readTree(controls[1], {}, true);
        if (own.length === 0) throw noWindow(scope);
        const selectors = await suggestSelectors(
          scope.isApplication
            ? own
            : [...own.flatMap(({ children }) => children), ...owned],
        );
        if (!scope.isApplication) {
          own.forEach((window, index) =>
            selectors.set(
              window,
              own.length > 1 ? [{ by: "index", index }] : [],
            )
          );
        }
        return { windows: [...own, ...owned], selectors };
      }),
  );
}
