// Which element a click would hit, and how it is reached from the root.
import type { Point } from "../../../../desktop/input/backend.ts";
import { centreOf, contains } from "../../../../desktop/rectangles.ts";
import { factsOf } from "../properties.ts";
import type { Element } from "./element.ts";

// A faulty provider's parents may go round in a circle.
const MAX_DEPTH = 100;

function isSame(a: Element, b: Element): boolean {
  const [one, other] = [factsOf(a), factsOf(b)];
  if (one.key !== undefined && one.key === other.key) return true;
  const isAlike = one.kind === other.kind &&
    JSON.stringify(one.bounds) === JSON.stringify(other.bounds);
  // A popup may list a combo box's options once more, under other ids.
  return isAlike &&
    (one.key ? one.kind === "option" : one.name === other.name);
}

/**
 * The elements from the root to the one at `point`, or `undefined` if that cannot
 * be told. `known` leads from the root to where the point is expected to be.
 * `shown` is the root of the window that is there, which may be a popup.
 */
export function elementsAt(
  point: Point,
  known: readonly Element[],
  shown: Element,
): Element[] | undefined {
  const hit = shown.hitTest?.(point);
  const line = hit ? lineTo(hit, known) : known.slice(0, 1);
  const end = line.at(-1)!;
  // Many MSAA providers have no hit test, or one that stops short of the items.
  const mayGoOn = !hit || (!factsOf(end).key && known.includes(end));
  const depth = mayGoOn
    ? known.findLastIndex((element) => {
      const { bounds, visibility } = factsOf(element);
      return visibility === "shown" && bounds && contains(bounds, point);
    })
    : -1;
  if (depth >= line.length) return known.slice(0, depth + 1);
  // Only the root was asked about, and it could not say.
  if (!hit && known.length === 1) return undefined;
  if (isHintOver(end, known.at(-1)!, point)) return [...known];
  const leaf = line.findIndex(({ contents }) => contents === "nothing");
  return leaf < 0 ? line : line.slice(0, leaf + 1);
}

/** WPF's hit test goes by bounds alone, and programs lay a hint over a field that lets clicks through. */
function isHintOver(hit: Element, field: Element, point: Point): boolean {
  const [hint, { kind, bounds }] = [factsOf(hit), factsOf(field)];
  if (hint.kind !== "text" || !hint.bounds || !bounds) return false;
  return (kind === "textbox" || kind === "combobox") &&
    contains(bounds, point) && contains(bounds, centreOf(hint.bounds));
}

/** Climbs from `hit` until it meets one of `known`. */
function lineTo(hit: Element, known: readonly Element[]): Element[] {
  const below: Element[] = [];
  let met = -1;
  for (let up = hit as Element | undefined; up; up = up.parent?.()) {
    met = known.findLastIndex((element) => isSame(element, up));
    if (met >= 0 || below.unshift(up) > MAX_DEPTH) break;
  }
  const line = known.slice(0, Math.max(met, 0) + 1);
  for (const element of below) line.push(placed(element, line.at(-1)!));
  return line;
}

/** `element` with its index, where that is part of its key and costs no read of a long list. */
function placed(element: Element, parent: Element): Element {
  if (parent.contents === "items") return element;
  for (const child of parent.children(true)) {
    if (isSame(child, element)) return child;
  }
  return element;
}
