// One window's provider, for one attempt.
import type { Point } from "../../../desktop/input/backend.ts";
import type { Remaining } from "../../../desktop/worker_pool.ts";
import { gone, NotReady } from "../../model/errors.ts";
import type { ElementCommand } from "./facts.ts";
import { Keys } from "./keys.ts";
import type { Order, ProviderReply, Source } from "./protocol.ts";
import { askProvider } from "./requests.ts";
import { buildTree, type Node, nodeAt } from "./tree.ts";

export class Provider {
  readonly window: number;
  readonly keys: Keys;
  readonly #source: Source;

  constructor(source: Source, readonly remaining: Remaining) {
    this.#source = source;
    this.window = source.window;
    this.keys = new Keys(source.window);
  }

  /** What is now at the place of `node`, with up to `budget` descendants. A list defaults to a sample. */
  async read(node: Node, budget?: number): Promise<Node> {
    const { trees: [tree], path, isTorn } = await this.#ask(node, { budget });
    if (isTorn) throw new NotReady("the list keeps changing");
    const found = tree && nodeAt(buildTree(tree.root).root, path!);
    if (found?.path.length !== node.path.length) throw gone();
    return found;
  }

  /** What a click would hit. `expected` only saves a search, if it is that or near it. */
  async hitTest(point: Point, expected: Node): Promise<Node | undefined> {
    const { trees: [tree], path } = await this.#ask(expected, { point });
    return tree && nodeAt(buildTree(tree.root).root, path!);
  }

  async carryOut(
    node: Node,
    command: ElementCommand,
  ): Promise<string | boolean> {
    const { answer } = await this.#ask(node, { command });
    if (answer === undefined) throw gone();
    return answer;
  }

  #ask({ path }: Node, order: Order): Promise<ProviderReply> {
    const call = { source: this.#source, path, ...order };
    return askProvider(call, this.window, this.remaining);
  }
}
