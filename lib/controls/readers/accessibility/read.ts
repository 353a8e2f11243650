// Reads the windows that describe their own controls, through MSAA or UI Automation.
import type { Remaining } from "../../../desktop/worker_pool.ts";
import { ElementControl } from "./element_control.ts";
import { Provider } from "./provider.ts";
import { openProviders } from "./requests.ts";
import { buildTree } from "./tree.ts";

export interface Accessible {
  /** The provider's root. Its descendants have no windows of their own. */
  readonly control: ElementControl;
  /** The names that the provider gives to native windows inside it, by their ids. */
  readonly hostedNames: ReadonlyMap<number, string>;
}

/** Has an entry for each of `windows` that has a provider of its own. */
export async function readAccessible(
  windows: readonly number[],
  remaining: Remaining,
): Promise<Map<number, Accessible>> {
  if (windows.length === 0) return new Map();
  const { trees } = await openProviders(windows, remaining);
  return new Map(trees.map(({ source, root: raw }) => {
    const { root, hostedNames } = buildTree(raw);
    const control = new ElementControl(root, new Provider(source, remaining));
    return [source.window, { control, hostedNames }];
  }));
}
