import type { Control } from "../model/control.ts";
import { oneNamed, wrongRole } from "../query/read.ts";
import type { Pattern } from "../query/selector.ts";
import { setExpanded } from "./expand.ts";
import type { Operation } from "./operation.ts";
import { select } from "./select.ts";

/** The items directly below a tree or an item, through whatever wraps them. */
async function branchesOf(control: Control): Promise<Control[]> {
  const children = await control.children({ roles: ["treeitem"] });
  const lists = children.map(async (child) =>
    child.role === "treeitem" ? [child] : await branchesOf(child)
  );
  return (await Promise.all(lists)).flat();
}

async function itemAt(
  tree: Control,
  path: readonly Pattern[],
): Promise<Control> {
  if (tree.role !== "tree") throw wrongRole(tree, "and not a tree");
  let item = tree;
  for (const name of path) {
    item = await oneNamed(await branchesOf(item), "treeitem", name);
  }
  return item;
}

export async function choosePath(
  operation: Operation,
  path: readonly Pattern[],
): Promise<void> {
  const upTo = (length: number): Operation =>
    operation.on(
      operation.query,
      (tree) => itemAt(tree, path.slice(0, length)),
    );
  for (let length = 1; length < path.length; length++) {
    await setExpanded(upTo(length), true);
  }
  await select(upTo(path.length));
}
