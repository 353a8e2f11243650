// The worker: finds providers, and copies their trees.
import type { Point } from "../../../../desktop/input/backend.ts";
import { pidOf, rootOf } from "../../../../desktop/win32/facts.ts";
import { physicalPixels } from "../../../../desktop/win32/geometry.ts";
import { windowAt } from "../../../../desktop/win32/mouse.ts";
import { serve } from "../../../../ffi/serve.ts";
import { oleacc } from "../../../../win32/oleacc.ts";
import { openProviderInWine } from "../../../wine/provider.ts";
import { openUiaInWine } from "../../../wine/uia.ts";
import type {
  Order,
  PathSegment,
  ProviderApi,
  ProviderCall,
  ProviderReply,
  RawNode,
  Source,
} from "../protocol.ts";
import { isWpf } from "../wpf_node.ts";
import { holdsStaleCell } from "../wpf_virtual.ts";
import { inScope } from "./calls.ts";
import { isPageWaking } from "./chromium.ts";
import { copy, copyIdentity, isUnchanged, withAncestors } from "./copy.ts";
import type { Element, OpenProvider } from "./element.ts";
import { elementsAt } from "./hit_test.ts";
import { openMsaa } from "./msaa.ts";
import { openUia } from "./uia.ts";
import { ListChanged } from "./virtual_list.ts";

const OPEN: Record<ProviderApi, OpenProvider> = {
  msaa: openMsaa,
  uia: openUia,
  providerInWine: openProviderInWine,
  uiaInWine: openUiaInWine,
};

// Loads COM's DLLs as the thread starts. During a request, that time would count against the program.
void oleacc.ObjectFromLresult;

function open(
  windows: readonly number[],
  apis: readonly ProviderApi[],
): ProviderReply {
  if (windows.filter(isPageWaking).length > 0) {
    return { trees: [], isWaking: true };
  }
  const uncovered: number[] = [];
  const found = windows.flatMap((window) => {
    for (const api of apis) {
      const root = OPEN[api](window);
      if (root) return { root, source: { window, api, uncovered } };
    }
    uncovered.push(window);
    return [];
  });
  return {
    trees: found.map(({ root, source }) => ({
      source,
      root: copy(root, source),
    })),
  };
}

/** The root, and the element of each segment for as long as there is one. */
function follow(source: Source, path: readonly PathSegment[]): Element[] {
  const line: Element[] = [];
  let element = OPEN[source.api](source.window);
  while (element) {
    const segment = path[line.push(element) - 1];
    element = segment && element.find(segment);
  }
  return line;
}

function replyWith(
  line: readonly Element[],
  last: RawNode,
  source: Source,
): ProviderReply {
  const root = withAncestors(line.slice(0, -1), last, source);
  if (isWpf(root) && holdsStaleCell(root)) return { trees: [], isTorn: true };
  const path = line.slice(1).map(({ segment }) => segment);
  return { trees: [{ source, root }], path };
}

/** The root of the popup at `point`, if the program of `source` has one there. */
function popupAt(point: Point, { window, api }: Source): Element | undefined {
  const other = rootOf(windowAt(point));
  const isPopup = other !== rootOf(window) && pidOf(other) === pidOf(window);
  return isPopup ? OPEN[api](other) : undefined;
}

function obey(
  source: Source,
  path: readonly PathSegment[],
  order: Order,
): ProviderReply {
  const line = follow(source, path);
  if ("point" in order && line.length > 0) {
    const { point } = order;
    const hit = elementsAt(point, line, popupAt(point, source) ?? line[0]!);
    if (!hit) return { trees: [] };
    return replyWith(hit, copyIdentity(hit.at(-1)!, source), source);
  }
  const element = line[path.length];
  if (!element || "point" in order) return { trees: [] };
  if ("command" in order) {
    return { trees: [], answer: element.carryOut(order.command) };
  }
  if (order.budget === undefined) {
    return replyWith(line, copy(element, source), source);
  }
  const { budget: left, withVirtual, isExhaustive } = order;
  try {
    const node = copy(element, source, { left, withVirtual, isExhaustive });
    // The items that have no element are checked while they are still held.
    const isChecked = withVirtual && element.items;
    if (
      !isExhaustive || isChecked ||
      isUnchanged(element.refreshed?.() ?? element, node)
    ) {
      return replyWith(line, node, source);
    }
  } catch (error) {
    if (!(error instanceof ListChanged)) throw error;
  }
  return { trees: [], isTorn: true };
}

function answer(call: ProviderCall): ProviderReply {
  using _pixels = physicalPixels();
  return inScope(() =>
    "open" in call
      ? open(call.open, call.apis)
      : obey(call.source, call.path, call)
  );
}

export default serve((calls: readonly ProviderCall[]) => calls.map(answer));
