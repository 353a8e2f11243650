// For each control of a tree, the selectors that match it alone.
import { hasEllipsis } from "../model/names.ts";
import {
  type Findable,
  findByRoleOrId,
  indexKeyOf,
  type RoleOrIdFinder,
  type Selector,
  withDescendants,
} from "./selector.ts";
import type { TreeNode } from "./snapshot.ts";

// A longer name is better left out of a test.
const MAX_NAME_LENGTH = 80;

/** The finders to try for `node`, best first. */
function findersFor({ role, name, caption, id }: TreeNode): RoleOrIdFinder[] {
  const finders: RoleOrIdFinder[] = [];
  if (name && name.length <= MAX_NAME_LENGTH) {
    finders.push({ by: "role", role, pattern: name });
    if (caption && hasEllipsis(caption)) {
      finders.push({ by: "role", role, pattern: `${name}...` });
    }
  }
  if (id) finders.push({ by: "id", pattern: id });
  return [...finders, { by: "role", role }];
}

/** A node in the form that the matcher takes. The program is not asked again, so every check is of the same moment. */
interface Candidate extends Findable<Candidate> {
  readonly node: TreeNode;
}

function candidateOf(node: TreeNode): Candidate {
  return {
    node,
    role: node.role,
    key: node.key,
    id: () => node.id,
    name: () => Promise.resolve(node.name),
    text: () => Promise.resolve(node.caption ?? node.name),
    children: () => Promise.resolve(node.children.map(candidateOf)),
  };
}

/** Gives the position of each match, by its key. */
type Matcher = (finder: RoleOrIdFinder) => Promise<Map<string, number>>;

/** Runs the matcher on `nodes` and all below them. An index keeps that linear for a whole tree of finders. */
async function matcherIn(nodes: readonly TreeNode[]): Promise<Matcher> {
  const all = await withDescendants(nodes.map(candidateOf), {});
  const byId = Map.groupBy(all, ({ node }) => node.id);
  const byName = Map.groupBy(all, ({ node }) => indexKeyOf(node.name));
  const candidatesFor = ({ by, pattern }: RoleOrIdFinder): Candidate[] => {
    if (typeof pattern !== "string") return all;
    return (by === "id"
      ? byId.get(pattern)
      : byName.get(indexKeyOf(pattern))) ?? [];
  };
  const results = new Map<string, ReturnType<Matcher>>();
  return (finder) =>
    results.getOrInsertComputed(JSON.stringify(finder), async () => {
      const found = await findByRoleOrId(candidatesFor(finder), finder);
      return new Map(found.map(({ key }, index) => [key, index]));
    });
}

/** The best finder that matches `node` alone. If there is none, `mayCount` allows one with an index. */
async function selectorsFor(
  node: TreeNode,
  matcher: Matcher,
  { mayCount }: { mayCount: boolean },
): Promise<Selector[] | undefined> {
  let counted: Selector[] | undefined;
  for (const finder of findersFor(node)) {
    const matches = await matcher(finder);
    const index = matches.get(node.key);
    if (index === undefined) continue;
    if (matches.size === 1) return [finder];
    counted ??= [finder, { by: "index", index }];
  }
  return mayCount ? counted : undefined;
}

/** For each node, the selectors that match it alone. `searched` is where a locator's first finder looks. */
export async function suggestSelectors(
  searched: readonly TreeNode[],
): Promise<Map<TreeNode, Selector[]>> {
  const everywhere = await matcherIn(searched);
  const suggestions = new Map<TreeNode, Selector[]>();
  async function visit(
    nodes: readonly TreeNode[],
    parent: Selector[],
  ): Promise<void> {
    let inParent = parent.length === 0 ? everywhere : undefined;
    for (const node of nodes) {
      let selectors = await selectorsFor(node, everywhere, { mayCount: false });
      if (!selectors) {
        inParent ??= await matcherIn(nodes);
        const own = await selectorsFor(node, inParent, { mayCount: true });
        // If two readers give one control different roles, only the first can be found.
        if (!own) continue;
        selectors = [...parent, ...own];
      }
      suggestions.set(node, selectors);
      await visit(node.children, selectors);
    }
  }
  await visit(searched, []);
  return suggestions;
}
