// Reads no more of what an element holds than is needed.
import { DATA_ROLES, type Search, wantsItems } from "../../model/roles.ts";
import { LIST_KINDS, SAMPLE_SIZE } from "./facts.ts";
import { mayHoldMatch } from "./lists.ts";
import type { Provider } from "./provider.ts";
import { realized } from "./scrolling.ts";
import type { Node } from "./tree.ts";

export class Descendants {
  readonly #node: Node;
  readonly #provider: Provider;
  /** Its reading with all its items, by whether that is of one moment. */
  readonly #whole = new Map<boolean, Promise<Node>>();

  constructor(node: Node, provider: Provider) {
    this.#node = node;
    this.#provider = provider;
  }

  /** The element with as many of its children as `search` needs. */
  async forSearch(search: Search): Promise<Pick<Node, "children">> {
    const node = this.#node;
    const isList = LIST_KINDS.includes(node.role);
    if (
      (node.partial || node.isSample) && isList && !mayHoldMatch(node, search)
    ) {
      return { children: [] };
    }
    if (search.roles?.every((role) => role === "columnheader")) {
      return await this.withItems({ limit: 0 });
    }
    const wantsIds = search.byId && isList &&
      node.children.some(({ facts }) => facts.id !== "");
    if (wantsItems(search, ...DATA_ROLES) || wantsIds) {
      return await this.withItems(search);
    }
    // The controls in an item exist only while it is in view. A search for them
    // scrolls to an item that it starts at, and otherwise takes those in view.
    if (node.isVirtual && !(search.byId && node.facts.id)) {
      return await realized(node, this.#provider);
    }
    return node.partial
      ? await this.#provider.read(node, {
        budget: Infinity,
        isExhaustive: search.isExhaustive,
      })
      : node;
  }

  /** The element with all its children, or with `limit` whole ones at least. */
  async withItems(
    { limit = Infinity, isExhaustive = false }: Search,
  ): Promise<Node> {
    let node = this.#node;
    const read = (budget: number): Promise<Node> =>
      this.#provider.read(this.#node, {
        budget,
        withVirtual: true,
        isExhaustive,
      });
    const lacksItems = node.isSample && mayHaveVirtual(node);
    const mayBeTorn = node.isSample && isExhaustive && limit === Infinity;
    if (!node.partial && !lacksItems && !mayBeTorn) return node;
    if (limit === Infinity) {
      return await this.#whole.getOrInsertComputed(
        isExhaustive,
        () => read(Infinity),
      );
    }
    let budget = Math.max(SAMPLE_SIZE, limit);
    if (lacksItems) node = await read(budget *= limit ? 4 : 1);
    while (
      node.partial && node.children.length - node.columns.length <= limit
    ) {
      node = await read(budget *= 4);
    }
    return node;
  }
}

/** A list that has nothing to scroll to has made all its elements. */
function mayHaveVirtual({ role, facts }: Node): boolean {
  return facts.virtualizes === true &&
    (role === "combobox" || facts.scroll !== undefined || !facts.scrolls);
}
