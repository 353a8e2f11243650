// Brings an element into view, through the lists and viewers around it.
import type { Bounds } from "../../../desktop/backend.ts";
import { intersect } from "../../../desktop/rectangles.ts";
import { NotReady } from "../../model/errors.ts";
import { DATA_ROLES } from "../../model/roles.ts";
import type { ScrollPosition } from "./facts.ts";
import { isInView, wheelIntoView } from "./pointer.ts";
import type { Provider } from "./provider.ts";
import type { Node, Scroller } from "./tree.ts";

// A viewer's bounds take in its scroll bars, which are about this thick.
const SCROLL_BAR = 24;
// A viewer that scrolls by items tells only roughly how far it has to go.
const MAX_SCROLLS = 4;
const NO_SCROLL = -1;

/** Has a list make the element of `node`, and those of the items around it. */
export async function realized(node: Node, provider: Provider): Promise<Node> {
  if (!node.isVirtual) return node;
  await realized(node.parent!, provider);
  if ([...DATA_ROLES, "columnheader"].includes(node.role)) {
    await provider.carryOut(node, "reveal");
  }
  const real = await provider.readUntil(node, (now) => !now.isVirtual);
  if (real.isVirtual) throw new NotReady("its list does not show it");
  return real;
}

/** Where to scroll to on one axis, to have the middle of `target` in the middle of `view`. */
function percentFor(
  axis: "x" | "y",
  target: Bounds,
  view: Bounds,
  position: ScrollPosition | undefined,
): number {
  if (!position) return NO_SCROLL;
  const length = axis === "x" ? "width" : "height";
  const room = view[length] - Math.min(SCROLL_BAR, view[length] / 3);
  // Of what is larger than the view, the start will do.
  const size = Math.min(target[length], room);
  const start = target[axis] - view[axis];
  const shown = Math.min(start + target[length], room) - Math.max(start, 0);
  if (shown >= size * 0.75) return NO_SCROLL;
  const travel = view[length] * (100 / position.view - 1);
  const wanted = position.percent + (start - (room - size) / 2) / travel * 100;
  const percent = Math.min(Math.max(wanted, 0), 100);
  return Math.abs(percent - position.percent) < 1e-6 ? NO_SCROLL : percent;
}

/** The innermost viewer that has to scroll, and how far. */
function nextScroll(
  { scrollers, facts }: Node,
): { scroller: Scroller; percent: { x: number; y: number } } | undefined {
  let target = facts.bounds;
  for (const scroller of target ? scrollers.toReversed() : []) {
    const { bounds, position } = scroller;
    const x = percentFor("x", target!, bounds, position.x);
    const y = percentFor("y", target!, bounds, position.y);
    if (x !== NO_SCROLL || y !== NO_SCROLL) {
      return { scroller, percent: { x, y } };
    }
    target = intersect(target!, bounds);
  }
}

export async function reveal(node: Node, provider: Provider): Promise<void> {
  const read = (): Promise<Node> => provider.read(node);
  const movedFrom = ({ facts }: Node): Promise<Node> =>
    provider.readUntil(
      node,
      (now) => !isSamePlace(now.facts.bounds, facts.bounds),
    );
  let now = await realized(node, provider);
  const hasViewer = now.scrollers.length > 0;
  const mustAsk = !isInView(now) && !nextScroll(now);
  if (mustAsk && now.facts.commands.includes("reveal")) {
    await provider.carryOut(node, "reveal");
    now = hasViewer ? await movedFrom(now) : await read();
  }
  if (!hasViewer) {
    return await wheelIntoView(now, provider.window, read, provider.remaining);
  }
  for (let left = MAX_SCROLLS * now.scrollers.length; left > 0; left--) {
    const next = nextScroll(now);
    if (!next) return;
    const { scroller, percent } = next;
    if (!await provider.carryOut(scroller, { percent })) return;
    const before = now;
    now = await realized(await movedFrom(before), provider);
    if (isSamePlace(now.facts.bounds, before.facts.bounds)) return;
  }
}

function isSamePlace(a: Bounds | undefined, b: Bounds | undefined): boolean {
  return a?.x === b?.x && a?.y === b?.y;
}
