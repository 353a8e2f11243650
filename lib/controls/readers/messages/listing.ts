// Lists, tabs and the like know an item by its index, which is another item's as
// soon as the list changes. Here an item is known by its text instead.
import { keepsChanging } from "../../model/errors.ts";
import type { Search } from "../../model/roles.ts";

const MAX_SOUGHT_LENGTH = 1000;
const NEAR = 8;

export type ReadTexts = (indices: readonly number[]) => Promise<string[]>;

export interface ItemSource {
  count(): Promise<number>;
  captionsAt: ReadTexts;
  /** The next index after `start` whose caption is like `text`, going round. Negative if there is none. */
  find?(text: string, start: number): Promise<number>;
}

/** The numbers from 0 up to `count`, and no more than a search needs. */
export function indices(count: number, { limit }: Search = {}): number[] {
  return Array.from({ length: Math.min(count, limit ?? count) }, (_, at) => at);
}

/** Gives what `read` gives twice in a row. One reading takes many messages, and the program runs between them. */
export async function readSteadily<T>(read: () => Promise<T>): Promise<T> {
  const first = await read();
  if (JSON.stringify(await read()) === JSON.stringify(first)) return first;
  throw keepsChanging();
}

/** Reads the texts that are asked for in one turn of the event loop together. */
function batched(read: ReadTexts): (index: number) => Promise<string> {
  let batch: { wanted: number[]; texts: Promise<string[]> } | undefined;
  return async (index) => {
    if (!batch) {
      const wanted: number[] = [];
      const texts = new Promise((go) => process.nextTick(go)).then(() => {
        batch = undefined;
        return read(wanted);
      });
      batch = { wanted, texts };
    }
    const at = batch.wanted.push(index) - 1;
    return (await batch.texts)[at]!;
  };
}

/** The captions that the control itself finds for `name`, with holes for the others. Most lists take two messages for each caption. */
async function findCaptions(
  source: ItemSource,
  name: string,
): Promise<string[]> {
  const found: number[] = [];
  for (let last = -1;; found.push(last)) {
    const next = await source.find!(name, last);
    if (next <= last) break;
    last = next;
  }
  const captions: string[] = [];
  (await source.captionsAt(found)).forEach((caption, at) =>
    captions[found[at]!] = caption
  );
  return captions;
}

/** The items of one control, as one attempt read them. */
export class Listing {
  /** It has holes where the items were not read. */
  readonly captions: readonly string[];
  /** Whether an item that has moved spoils the whole reading. */
  mustHoldStill = false;
  readonly #source: ItemSource;
  readonly #captionAt: (index: number) => Promise<string>;
  /** The captions that several items have. Those are told apart by their position. */
  readonly #shared = new Set<string>();
  #details:
    | { texts: readonly string[]; at(index: number): Promise<string> }
    | undefined;

  private constructor(captions: readonly string[], source: ItemSource) {
    this.captions = captions;
    this.#source = source;
    this.#captionAt = batched((indices) => source.captionsAt(indices));
    const seen = new Set<string>();
    captions.forEach((caption) =>
      (seen.has(caption) ? this.#shared : seen).add(caption)
    );
  }

  static async read(source: ItemSource, search: Search): Promise<Listing> {
    const { name, isExhaustive, withStates } = search;
    if (
      name && name.length <= MAX_SOUGHT_LENGTH && !name.includes("\0") &&
      source.find && !isExhaustive
    ) {
      const captions = await findCaptions(source, name);
      // Otherwise it may yet be there, with spaces or invisible marks around it.
      if (captions.includes(name)) return new Listing(captions, source);
    }
    const count = await source.count();
    const wanted = indices(count, search);
    const captions = await source.captionsAt(wanted);
    if (isExhaustive && !withStates) {
      const [countNow, again] = await Promise.all([
        source.count(),
        source.captionsAt(wanted),
      ]);
      const isSame = countNow === count &&
        again.every((caption, at) => caption === captions[at]);
      if (!isSame) throw keepsChanging();
    }
    const listing = new Listing(captions, source);
    listing.mustHoldStill = withStates === true;
    return listing;
  }

  /** The items may now be chosen by more than their captions, so that must tell twins apart too. */
  addDetails(texts: readonly string[], read: ReadTexts): void {
    this.#details = { texts, at: batched(read) };
  }

  identityOf(index: number, caption = this.captions[index]!): string {
    return `${this.#shared.has(caption) ? index : ""}:${caption}`;
  }

  /** Whether the item that was read at `index` is still there. */
  async holds(index: number): Promise<boolean> {
    const caption = this.captions[index];
    if (caption === undefined) return false;
    // An index past the end reads as no text.
    if (caption === "" && index >= await this.#source.count()) return false;
    return this.#details && this.#shared.has(caption)
      ? await this.#details.at(index) === this.#details.texts[index]
      : await this.#captionAt(index) === caption;
  }

  /** Looks near `index` for the item that was there. That is far quicker than reading a long list again, which may never hold still. */
  async follow(
    index: number,
  ): Promise<{ listing: Listing; index: number } | undefined> {
    const caption = this.captions[index];
    if (this.mustHoldStill || !caption || this.#shared.has(caption)) {
      return undefined;
    }
    const near = indices(Math.min(await this.#source.count(), index + NEAR + 1))
      .slice(Math.max(index - NEAR, 0));
    const texts = await this.#source.captionsAt(near);
    const [found, another] = near.filter((_, at) => texts[at] === caption);
    if (found === undefined || another !== undefined) return undefined;
    const captions: string[] = [];
    captions[found] = caption;
    return { listing: new Listing(captions, this.#source), index: found };
  }

  /** The item that is at `index` now. */
  async look(index: number): Promise<{ caption: string; identity: string }> {
    const caption = await this.#captionAt(index);
    const identity = this.identityOf(index, caption);
    const isOtherTwin = this.#shared.has(caption) && !await this.holds(index);
    return { caption, identity: isOtherTwin ? `other ${identity}` : identity };
  }
}
