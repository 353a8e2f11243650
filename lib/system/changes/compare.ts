// Taking a snapshot of trees, and comparing the trees with it later.
import { endOfTurn, now } from "../../base/clock.ts";
import { messageOf } from "../../base/text.ts";
import { isContainer, type Item, type Listing, type Tree } from "./tree.ts";

/** What was in a tree: each listing by its path, and the root's own item. */
export interface Snapshot {
  root?: Item;
  readonly listings: Map<string, Listing>;
}

/** An item that was added has no `before`, and one that was removed no `after`. */
export interface Difference {
  readonly path: string;
  readonly before: Item | undefined;
  readonly after: Item | undefined;
}

// How long a walk may keep timers and other tests' work waiting.
const TURN = 20;
const NOTHING: Listing = new Map();

/** One pass over some trees. It goes on past what it cannot read. */
export class Walk {
  /** The reason for each path that could not be read. */
  readonly unreadable: Map<string, string> = new Map();
  readonly #isIgnored: (path: string) => boolean;
  readonly #signal: AbortSignal | undefined;
  #turnEnd = now() + TURN;

  constructor(isIgnored: (path: string) => boolean, signal?: AbortSignal) {
    this.#isIgnored = isIgnored;
    this.#signal = signal;
  }

  async snapshot(tree: Tree): Promise<Snapshot> {
    const snapshot: Snapshot = { listings: new Map() };
    const visit = async (path: string, names: string[]): Promise<void> => {
      const listing = await this.#read(path, () => tree.list(names));
      if (!listing) return;
      snapshot.listings.set(path, listing);
      for (const [key, item] of listing) {
        if (!isContainer(item)) continue;
        const name = nameOf(key);
        await visit(`${path}\\${name}`, [...names, name]);
      }
    };
    snapshot.root = await this.#read(tree.path, tree.root);
    if (snapshot.root && isContainer(snapshot.root)) await visit(tree.path, []);
    return snapshot;
  }

  /** Holds only the listings on the way to where it is, and no second snapshot. */
  async compare(tree: Tree, snapshot: Snapshot): Promise<Difference[]> {
    const differences: Difference[] = [];
    const visit = async (
      difference: Difference,
      names: string[],
    ): Promise<void> => {
      const { path, before, after } = difference;
      if (this.#isIgnored(path)) return;
      if (!isSame(before, after)) differences.push(difference);
      const earlier = before && isContainer(before) &&
          snapshot.listings.get(path) || NOTHING;
      const current = after && isContainer(after)
        ? await this.#read(path, () => tree.list(names))
        : NOTHING;
      if (!current) return;
      for (const key of new Set([...earlier.keys(), ...current.keys()])) {
        const [before, after] = [earlier.get(key), current.get(key)];
        if (isSame(before, after) && !isContainer(before!)) continue;
        const name = nameOf(key);
        await visit({ path: `${path}\\${name}`, before, after }, [
          ...names,
          name,
        ]);
      }
    };
    const { path } = tree;
    const after = await this.#read(path, tree.root);
    if (this.unreadable.has(path)) return [];
    await visit({ path, before: snapshot.root, after }, []);
    return differences;
  }

  async #read<T>(path: string, read: () => T): Promise<T | undefined> {
    if (now() > this.#turnEnd) {
      await endOfTurn();
      this.#turnEnd = now() + TURN;
    }
    this.#signal?.throwIfAborted();
    if (this.#isIgnored(path)) return undefined;
    try {
      return read();
    } catch (error) {
      this.unreadable.set(path, messageOf(error));
    }
  }
}

function nameOf(key: string): string {
  return key.endsWith("\\") ? key.slice(0, -1) : key;
}

function isSame(a: Item | undefined, b: Item | undefined): boolean {
  return a?.kind === b?.kind && a?.summary === b?.summary &&
    a?.stamp === b?.stamp;
}
