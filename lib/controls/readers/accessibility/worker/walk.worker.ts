// The worker: finds providers, and copies their trees.
import { toHandle, toId } from "../../../../desktop/win32/facts.ts";
import { physicalPixels } from "../../../../desktop/win32/geometry.ts";
import { serve } from "../../../../ffi/serve.ts";
import { oleacc } from "../../../../win32/oleacc.ts";
import { GA_PARENT, user32 } from "../../../../win32/user32.ts";
import { openUiaInWine } from "../../../wine/uia.ts";
import { SAMPLE_SIZE } from "../facts.ts";
import type {
  Order,
  PathSegment,
  ProviderApi,
  ProviderCall,
  ProviderReply,
  RawNode,
  Source,
} from "../protocol.ts";
import { inScope } from "./calls.ts";
import type { Element, OpenProvider } from "./element.ts";
import { openMsaa } from "./msaa.ts";
import { openUia } from "./uia.ts";

const OPEN: Record<ProviderApi, OpenProvider> = {
  msaa: openMsaa,
  uia: openUia,
  uiaInWine: openUiaInWine,
};

// Loads COM's DLLs as the thread starts. During a request, that time would count against the program.
void oleacc.ObjectFromLresult;

/** A provider may name a window above its own as the one that an element is in. */
function isAround(outer: number, inner: number): boolean {
  while (inner !== 0 && inner !== outer) {
    inner = toId(user32.GetAncestor(toHandle(inner), GA_PARENT));
  }
  return inner !== 0;
}

function hostedBy(element: Element, { window }: Source): number | undefined {
  const other = element.window();
  return other && !isAround(other, window) ? other : undefined;
}

function copy(
  element: Element,
  source: Source,
  budget?: { left: number },
): RawNode {
  const { properties, segment, contents } = element;
  const hosts = hostedBy(element, source);
  const node = { properties, segment, hosts, children: [], partial: false };
  const isReadElsewhere = hosts !== undefined && (element.isFrame ||
    (!source.uncovered.includes(hosts) &&
      user32.IsWindowVisible(toHandle(hosts))));
  // The options of a closed combo box are in a hidden list.
  const isUnseen = element.hidden && !budget;
  if (isReadElsewhere || isUnseen || contents === "nothing") return node;
  if (contents === "items") budget ??= { left: SAMPLE_SIZE };
  return inScope(() => {
    const children = [];
    const all = !budget || budget.left === Infinity;
    for (const child of element.children(all)) {
      if (budget && budget.left-- <= 0) {
        return { ...node, children, partial: true };
      }
      children.push(copy(child, source, budget));
    }
    return { ...node, children };
  });
}

function open(
  windows: readonly number[],
  apis: readonly ProviderApi[],
): ProviderReply {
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

function follow(
  source: Source,
  path: readonly PathSegment[],
  order: Order,
): ProviderReply {
  const ancestors: Element[] = [];
  let element = OPEN[source.api](source.window);
  for (const segment of path) {
    if (element) ancestors.push(element);
    element = element?.find(segment);
  }
  if (!element) return { trees: [] };
  if ("command" in order) {
    return { trees: [], answer: element.carryOut(order.command) };
  }
  const budget = order.budget === undefined
    ? undefined
    : { left: order.budget };
  const root = ancestors.reduceRight((child: RawNode, parent) => ({
    properties: parent.properties,
    segment: parent.segment,
    hosts: hostedBy(parent, source),
    children: [child],
    partial: true,
  }), copy(element, source, budget));
  return { trees: [{ source, root }] };
}

function answer(call: ProviderCall): ProviderReply {
  using _pixels = physicalPixels();
  return inScope(() =>
    "open" in call
      ? open(call.open, call.apis)
      : follow(call.source, call.path, call)
  );
}

export default serve((calls: readonly ProviderCall[]) => calls.map(answer));
