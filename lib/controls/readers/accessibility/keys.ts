// What tells one element from every other, wherever it moves. No native calls.
import { DATA_ROLES } from "../../model/roles.ts";
import type { Node } from "./tree.ts";

/** Gives keys to the elements of one window's provider, for one attempt. */
export class Keys {
  readonly #window: number;
  readonly #known = new WeakMap<Node, string>();
  /** What two siblings have been seen to share. A later read may have only one of them. */
  readonly #shared = new Set<string>();

  constructor(window: number) {
    this.#window = window;
  }

  of(node: Node): string {
    if (!node.parent) return node.facts.key ?? `${this.#window}:`;
    if (!this.#known.has(node)) this.#nameChildren(node.parent);
    return this.#known.get(node)!;
  }

  #nameChildren(parent: Node): void {
    const keys = Map.groupBy(parent.children, (child) => this.#plain(child));
    for (const [key, nodes] of keys) {
      if (nodes.length > 1) this.#shared.add(key);
      for (const node of nodes) {
        const suffix = this.#shared.has(key) ? `@${positionOf(node)}` : "";
        this.#known.set(node, key + suffix);
      }
    }
  }

  #plain(node: Node): string {
    const { role, name, facts } = node;
    const isItem = DATA_ROLES.includes(role);
    const isInItem = itemAround(node) !== undefined;
    // A list may give an item other elements each time that it scrolls into view.
    if (facts.key && (!isInItem || role === "treeitem")) return facts.key;
    // MSAA has no ids. A cell keeps its column while its text changes.
    const identity = role === "cell"
      ? facts.column ?? positionOf(node)
      : JSON.stringify(isItem ? name : facts.name);
    return `${this.of(node.parent!)}/${role}:${identity}`;
  }
}

function positionOf({ path, parent }: Node): string {
  return path.slice(parent!.path.length).map(({ index }) => index).join(".");
}

function itemAround({ parent }: Node): Node | undefined {
  return !parent || DATA_ROLES.includes(parent.role)
    ? parent
    : itemAround(parent);
}
