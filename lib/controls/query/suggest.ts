// A locator for each control of a tree, as source code to paste.
import { printable } from "../../base/text.ts";
import type { TreeNode } from "./snapshot.ts";

// A longer name is better left out of a test.
const MAX_NAME_LENGTH = 80;

function literal(text: string): string {
  return printable(JSON.stringify(text));
}

/** The steps that match `node`, best first. */
function stepsFor({ role, name, id }: TreeNode): string[] {
  return [
    name && name.length <= MAX_NAME_LENGTH &&
    `getByRole("${role}", { name: ${literal(name)} })`,
    id && `getById(${/^-?[1-9]\d{0,14}$/.test(id) ? id : literal(id)})`,
    `getByRole("${role}")`,
  ].filter((step): step is string => Boolean(step));
}

/** The nodes that each step matches among `nodes` and below them, in the order of `nth`. */
function matchesIn(
  nodes: readonly TreeNode[],
): Map<string, Map<TreeNode, number>> {
  const matches = new Map<string, Map<TreeNode, number>>();
  const visit = (node: TreeNode): void => {
    for (const step of stepsFor(node)) {
      const found = matches.get(step) ?? new Map();
      matches.set(step, found.set(node, found.size));
    }
    node.children.forEach(visit);
  };
  nodes.forEach(visit);
  return matches;
}

/** For each node, the steps after `within(…)` that match it alone, where `searched` is all that they search. */
export function suggestLocators(
  searched: readonly TreeNode[],
): Map<TreeNode, string> {
  const everywhere = matchesIn(searched);
  const locators = new Map<TreeNode, string>();
  const visit = (nodes: readonly TreeNode[], parent?: string): void => {
    let inParent: ReturnType<typeof matchesIn> | undefined;
    for (const node of nodes) {
      const steps = stepsFor(node);
      const unique = steps.find((step) => everywhere.get(step)!.size === 1);
      if (unique) locators.set(node, unique);
      else {
        inParent ??= parent ? matchesIn(nodes) : everywhere;
        const step = steps.find((step) => inParent!.get(step)!.size === 1) ??
          `${steps[0]}.nth(${inParent.get(steps[0]!)!.get(node)})`;
        locators.set(node, parent ? `${parent}.${step}` : step);
      }
      visit(node.children, locators.get(node));
    }
  };
  visit(searched);
  return locators;
}
