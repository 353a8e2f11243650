// One window's provider, for one attempt.
import { tryPoll } from "../../../base/wait.ts";
import type { Point } from "../../../desktop/input/backend.ts";
import type { Remaining } from "../../../desktop/worker_pool.ts";
import { gone, keepsChanging } from "../../model/errors.ts";
import { DATA_ROLES } from "../../model/roles.ts";
import type { ElementCommand } from "./facts.ts";
import { Keys } from "./keys.ts";
import type { Extent, Order, ProviderReply, Source } from "./protocol.ts";
import { askProvider } from "./requests.ts";
import { buildTree, type Node, nodeAt } from "./tree.ts";

const LAYOUT_TIMEOUT = 1000;

/** Without an id to go by, another item may have taken the place of the one that was read. */
function isSame(now: Node, { role, name, facts }: Node): boolean {
  const isKnown = (facts.key !== undefined && now.facts.key === facts.key) ||
    role === "cell" || !DATA_ROLES.includes(role) || now.isVirtual;
  return now.role === role && (isKnown || name === "" || now.name === name);
}

export class Provider {
  readonly window: number;
  readonly keys: Keys;
  readonly #source: Source;

  constructor(source: Source, readonly remaining: Remaining) {
    this.#source = source;
    this.window = source.window;
    this.keys = new Keys(source.window);
  }

  /** `node` as it is now. */
  async read(node: Node, extent: Extent = {}): Promise<Node> {
    const { trees: [tree], path } = await this.#ask(node, extent);
    const found = tree && nodeAt(buildTree(tree.root).root, path!);
    if (found?.path.length !== node.path.length || !isSame(found, node)) {
      throw gone();
    }
    return found;
  }

  /** `node` once it passes `test`, or as it is when the program has had time to lay out its window. */
  async readUntil(node: Node, test: (now: Node) => boolean): Promise<Node> {
    const { timeout = 0, signal } = this.remaining();
    let now = node;
    await tryPoll(async () => test(now = await this.read(node)) || undefined, {
      timeout: Math.min(timeout, LAYOUT_TIMEOUT),
      signal,
      interval: 2,
    });
    return now;
  }

  /** What a click would hit. `expected` only saves a search, if it is that or near it. */
  async hitTest(point: Point, expected: Node): Promise<Node | undefined> {
    const { trees: [tree], path } = await this.#ask(expected, { point });
    return tree && nodeAt(buildTree(tree.root).root, path!);
  }

  async carryOut(
    node: Pick<Node, "path">,
    command: ElementCommand,
  ): Promise<string | boolean> {
    const { answer } = await this.#ask(node, { command });
    if (answer === undefined) throw gone();
    return answer;
  }

  async #ask(
    { path }: Pick<Node, "path">,
    order: Order,
  ): Promise<ProviderReply> {
    const call = { source: this.#source, path, ...order };
    const reply = await askProvider(call, this.window, this.remaining);
    if (reply.isTorn) throw keepsChanging();
    return reply;
  }
}
