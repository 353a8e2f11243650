// Copies elements into plain data, which outlives the request.
import { toHandle, toId } from "../../../../desktop/win32/facts.ts";
import { GA_PARENT, user32 } from "../../../../win32/user32.ts";
import { type ElementKind, SAMPLE_SIZE } from "../facts.ts";
import { factsOf } from "../properties.ts";
import type { RawNode, Source } from "../protocol.ts";
import { inScope } from "./calls.ts";
import type { Element } from "./element.ts";
import { copyItems, holdsVirtual, type Reading } from "./virtual_list.ts";

const ITEM_KINDS: readonly ElementKind[] = ["row", "option", "treeitem"];

// A row's header may come before its first cell.
const NAMING_CHILDREN = 2;

/** A provider may name a window above its own as the one that an element is in. */
function isAround(outer: number, inner: number): boolean {
  while (inner !== 0 && inner !== outer) {
    inner = toId(user32.GetAncestor(toHandle(inner), GA_PARENT));
  }
  return inner !== 0;
}

function copyAlone(element: Element, { window }: Source): RawNode {
  const { properties, segment } = element;
  const other = element.window();
  const hosts = other && !isAround(other, window) ? other : undefined;
  return { properties, segment, hosts, children: [], partial: false };
}

/** Without a `budget`, it copies everything but lists, and a sample of each of those. */
export function copy(
  element: Element,
  source: Source,
  budget?: Reading,
): RawNode {
  const node = copyAlone(element, source);
  const { hosts } = node;
  const isReadElsewhere = hosts !== undefined && (element.isFrame ||
    (!source.uncovered.includes(hosts) &&
      user32.IsWindowVisible(toHandle(hosts))));
  // The options of a closed combo box are in a hidden list.
  const isUnseen = element.hidden && !budget;
  if (isReadElsewhere || isUnseen || element.contents === "nothing") {
    return node;
  }
  const isSample = element.contents === "items" && !budget;
  if (isSample) budget = { left: SAMPLE_SIZE };
  return inScope(() => {
    if (budget?.withVirtual && holdsVirtual(element, budget)) {
      const copyOne = (one: Element, reading: Reading): RawNode =>
        copy(one, source, reading);
      return { ...node, ...copyItems(element, budget, copyOne) };
    }
    const children = [];
    const all = !budget || budget.left === Infinity;
    for (const child of element.children(all)) {
      if (budget && budget.left-- <= 0) {
        return { ...node, children, isSample, partial: true };
      }
      children.push(copy(child, source, budget));
    }
    return { ...node, children, isSample };
  });
}

/** Whether an element is an item that has no id, and so is known by its text or by its first cell. */
function isKnownByContents(element: Pick<Element, "properties">): boolean {
  const { kind, key, name } = factsOf(element);
  return !key && (kind === "row" || (ITEM_KINDS.includes(kind) && !name));
}

/** `elements` lead from the root to the parent of `last`. Each is copied with that one child, and what names it. */
export function withAncestors(
  elements: readonly Element[],
  last: RawNode,
  source: Source,
): RawNode {
  return elements.reduceRight((child, parent) => {
    const { index } = child.segment;
    const others = isKnownByContents(parent)
      ? Iterator.from(parent.children(false)).take(NAMING_CHILDREN)
        .filter(({ segment }) => segment.index !== index)
        .map((other) => copyAlone(other, source))
      : [];
    const children = [...others, child]
      .sort((a, b) => a.segment.index - b.segment.index);
    return { ...copyAlone(parent, source), children, partial: true };
  }, last);
}

/** Copies as little of `element` as gives it its key. */
export function copyIdentity(element: Element, source: Source): RawNode {
  return isKnownByContents(element)
    ? copy(element, source, { left: SAMPLE_SIZE })
    : { ...copyAlone(element, source), partial: true };
}

/**
 * Whether the items of `element` are still those of its copy, in that order. A
 * copy takes many calls, and the program may sort or edit its list between them.
 */
export function isUnchanged(element: Element, node: RawNode): boolean {
  const isItem = ITEM_KINDS.includes(factsOf(node).kind);
  const expected = isKnownByContents(node)
    ? node.children.slice(0, NAMING_CHILDREN)
    : node.children;
  // The cells of a row that has an id can change only their text.
  if (factsOf(node).kind === "row" && !isKnownByContents(node)) return true;
  if (expected.length === 0 && (isItem || element.contents !== "items")) {
    return true;
  }
  const isWhole = !node.partial && expected.length === node.children.length;
  return inScope(() => {
    let at = 0;
    for (const child of element.children(isWhole)) {
      const copied = expected[at++];
      if (!copied) return !isWhole;
      if (`${child.segment.identity}` !== `${copied.segment.identity}`) {
        return false;
      }
      if (factsOf(child).kind !== "cell" && !isUnchanged(child, copied)) {
        return false;
      }
      if (at === expected.length && !isWhole) break;
    }
    return at === expected.length;
  });
}
