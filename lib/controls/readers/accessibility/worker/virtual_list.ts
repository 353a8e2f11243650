// Copies the whole of a list that makes elements only for the items in view.
import { now } from "../../../../base/clock.ts";
import { LIST_KINDS, SAMPLE_SIZE } from "../facts.ts";
import { factsOf } from "../properties.ts";
import type { Extent, RawNode } from "../protocol.ts";
import type { UiaProperties } from "../uia.ts";
import { isWpf, type WpfNode } from "../wpf_node.ts";
import { lacksColumns, speakForThemselves } from "../wpf_virtual.ts";
import type { Element } from "./element.ts";

/** The list changed while it was read. */
export class ListChanged extends Error {}

/** What the lists of one read share, since a tree's items are lists that scroll together. */
export interface Reading extends Omit<Extent, "budget"> {
  /** How many more elements may be copied. */
  left: number;
  hasScrolled?: boolean;
  /** Whether the cells of a row, and the headings, are to be asked for as items too. */
  lacksColumns?: boolean;
}

// A program scrolls when it next lays out its window.
const LAYOUT_TIMEOUT = 2000;
const PAUSE = 2;

const keyOf = (element: Element): string | undefined => factsOf(element).key;
const isAway = (element: Element): boolean =>
  factsOf(element).isVirtual === true;

/** `element` once it passes `test`. */
function settled(element: Element, test: (now: Element) => boolean): Element {
  for (const deadline = now() + LAYOUT_TIMEOUT; now() < deadline;) {
    const latest = element.refreshed!();
    if (test(latest)) return latest;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE);
  }
  throw new ListChanged();
}

/** Marks a copy whose place and id may not hold, so that it is looked for by its position. */
function markedAway(node: RawNode, isItem: boolean): RawNode {
  const { type = 0, column } = node.properties as UiaProperties;
  return {
    ...node,
    corrections: { isVirtual: true },
    segment: { ...node.segment, standIn: { type, column, isItem } },
    children: node.children.map((child) =>
      child.segment.standIn ? child : markedAway(child, false)
    ),
  };
}

/** Whether `element` is to be asked for its items. */
export function holdsVirtual(element: Element, reading: Reading): boolean {
  const { kind, state } = factsOf(element);
  if (!element.items) return false;
  if (kind === "row" || kind === "layout") return reading.lacksColumns === true;
  return kind === "treeitem"
    ? state.expanded === true
    : LIST_KINDS.includes(kind);
}

type Copy = (element: Element, reading: Reading) => RawNode;

/** Every item, up to `limit`. Those that are `present` are known in full already. */
function itemsOf(
  list: Element,
  present: readonly Element[],
  limit: number,
): Element[] {
  const known = new Map(present.map((child) => [keyOf(child), child]));
  // A row is named by its cells.
  const needsNames = factsOf(list).kind !== "table" ||
    present.some((child) => factsOf(child).kind === "row" && factsOf(child).id);
  return list.items!(needsNames ? "named" : "unnamed").take(limit).map((
    item,
  ) => ({
    ...known.get(keyOf(item)) ?? (isAway(item) ? item : item.refreshed!()),
    segment: item.segment,
  })).toArray();
}

/** Which items the list has to show before they can be read. */
function needingView(
  list: Element,
  away: readonly Element[],
  shown: () => WpfNode[],
): (item: Element) => boolean {
  const { kind, state } = factsOf(list);
  // A heading that is away has no name, and a template's cell no value.
  if (kind === "layout") return (item) => factsOf(item).name === "";
  if (kind === "row") return (item) => factsOf(item).value === "";
  const isNeeded = kind === "tree" || kind === "treeitem" ||
    // A closed combo box would open.
    (state.expanded !== false && away.length > 0 &&
      !speakForThemselves(
        shown(),
        away.map(({ properties }) => properties as UiaProperties),
      ));
  return () => isNeeded;
}

/** The children of `list`, which has `items`. If it has to scroll to read them, it scrolls back. */
export function copyItems(
  list: Element,
  reading: Reading,
  copy: Copy,
): Pick<RawNode, "children" | "partial"> {
  const present = [...list.children(true)];
  const items = itemsOf(list, present, reading.left + 1);
  const kinds = new Set(items.map((item) => factsOf(item).kind));
  const others = present.filter((child) => !kinds.has(factsOf(child).kind));
  // Where groups hold the items, they are read as they are.
  if (
    others.some((child) => factsOf(child).kind === "group") &&
    others.length === present.length
  ) {
    return {
      children: present.map((child) => copy(child, reading)),
      partial: false,
    };
  }
  let copies: WpfNode[] | undefined;
  const shown = (): WpfNode[] =>
    copies ??= present.slice(0, SAMPLE_SIZE)
      .map((child) => copy(child, { left: Infinity })).filter(isWpf);
  const { kind, scroll } = factsOf(list);
  if (kind === "table" && scroll?.x) {
    reading.lacksColumns = lacksColumns(
      list.properties as UiaProperties,
      shown(),
    );
  }
  const needsView = needingView(list, items.filter(isAway), shown);
  const holdsColumns = kind === "row" || kind === "layout";
  const page = holdsColumns
    ? 1
    : Math.max(present.length - others.length - 2, 1);
  const children: RawNode[] = [];
  const own: RawNode[] = [];
  try {
    for (const other of others) children.push(copy(other, reading));
    for (const [at, item] of items.entries()) {
      if (reading.left-- <= 0) break;
      const ahead = items[Math.min(at + page, items.length) - 1]!;
      own.push(
        copy(needsView(item) ? realized(item, ahead, reading) : item, reading),
      );
    }
  } finally {
    if (reading.hasScrolled && scroll) scrollBack(list);
  }
  const partial = own.length < items.length;
  if (reading.isExhaustive && !holdsColumns) {
    const after = list.items!("key").take(items.length + (partial ? 0 : 1));
    const isSame = `${[...after.map(keyOf)]}` === `${items.map(keyOf)}`;
    if (!isSame) throw new ListChanged();
  }
  for (const [index, node] of own.entries()) {
    const isElsewhere = reading.hasScrolled || isAway(items[index]!);
    const segment = { ...node.segment, index };
    children.push(isElsewhere ? markedAway({ ...node, segment }, true) : node);
  }
  return { children, partial };
}

/** Scrolls to `ahead` first, which brings a page of items into view for one layout. */
function realized(item: Element, ahead: Element, reading: Reading): Element {
  if (reading.hasScrolled) item = item.refreshed!();
  for (const target of [ahead, item]) {
    if (!isAway(item)) break;
    reading.hasScrolled = true;
    target.refreshed!().carryOut("reveal");
    settled(target, (now) => factsOf(now).visibility === "shown");
    item = item.refreshed!();
  }
  return item;
}

function scrollBack(list: Element): void {
  const before = factsOf(list).scroll!;
  const [x, y] = [before.x?.percent ?? -1, before.y?.percent ?? -1];
  list.carryOut({ percent: { x, y } });
  // A list that scrolls by whole items may stop one away.
  settled(list, (now) =>
    (["x", "y"] as const).every((axis) => {
      const { percent = 0, view = 100 } = factsOf(now).scroll?.[axis] ?? {};
      return Math.abs(percent - (before[axis]?.percent ?? 0)) <= view / 2;
    }));
}
