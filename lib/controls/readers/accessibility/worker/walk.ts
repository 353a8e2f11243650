// The worker: finds providers, and copies their trees.
import { bindInWorker, NativeWorker } from "../../../../ffi/worker.ts";
import { isWine } from "../../../../process/win32/wine.ts";
import {
  DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2,
  GA_PARENT,
  user32,
} from "../../../../win32/user32.ts";
import type { Action } from "../facts.ts";
import { comInWorker, type Failure } from "./com.ts";
import type { Element, Properties, Step } from "./element.ts";
import { msaaInWorker } from "./msaa.ts";
import { uiaInWorker } from "./uia.ts";

export interface RawNode {
  readonly properties: Properties;
  readonly step: Step;
  /** The other native window that it stands for. */
  readonly hosts?: number;
  readonly children: readonly RawNode[];
  /** Whether it has more children than these. */
  readonly partial: boolean;
}

/** A window's provider, and what was known when it was found. */
export interface Source {
  readonly window: number;
  readonly api: Properties["api"];
  /** The windows that no reader covers, so that what hangs below them is read here. */
  readonly uncovered: readonly number[];
}

export type Call =
  | { readonly open: readonly number[] }
  | Source & { readonly path: readonly Step[] } & Order;

/** To act on the element at the end of a path, or to read it with up to `budget` descendants. */
export type Order = { readonly action: Action } | { readonly budget?: number };

export interface Reply {
  /** A read of a path has the element's ancestors, each with that one child. */
  readonly trees: { source: Source; root: RawNode }[];
  answer?: string | boolean;
  failure?: Failure;
}

/** How many elements of a list are read before a search has asked for its items. */
export const SAMPLE_SIZE = 32;

export function createWorker(): NativeWorker<readonly Call[], Reply> {
  const imports = {
    com: comInWorker(),
    msaa: msaaInWorker(),
    uia: uiaInWorker(),
    // deno-fmt-ignore
    user32: bindInWorker(user32, "GetAncestor", "IsWindowVisible", "SetThreadDpiAwarenessContext"),
    // Windows' bridge from UI Automation to MSAA loses detail. Wine's UI Automation reads no value or state.
    apis: isWine() ? ["msaa", "uia"] as const : ["uia", "msaa"] as const,
    physicalPixels: `${DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2}`,
    GA_PARENT,
    SAMPLE_SIZE,
  };
  return NativeWorker.create(imports, (calls: readonly Call[], imports) => {
    const { com, user32, apis, ...c } = imports;
    const reply: Reply = { trees: [] };
    const handleOf = (window: number): bigint =>
      BigInt.asUintN(64, BigInt(window | 0));

    /** A provider may name a window above its own as the one that an element is in. */
    function isAround(outer: number, inner: number): boolean {
      let handle = handleOf(inner);
      while (handle && handle !== handleOf(outer)) {
        handle = user32.GetAncestor(handle, c.GA_PARENT);
      }
      return handle !== 0n;
    }

    function hostedBy(
      element: Element,
      { window }: Source,
    ): number | undefined {
      const other = element.window();
      return other && !isAround(other, window) ? other : undefined;
    }

    function copy(
      element: Element,
      source: Source,
      budget?: { left: number },
    ): RawNode {
      const { properties, step, contents } = element;
      const hosts = hostedBy(element, source);
      const node = { properties, step, hosts, children: [], partial: false };
      const isReadElsewhere = hosts !== undefined && (element.isFrame ||
        (!source.uncovered.includes(hosts) &&
          user32.IsWindowVisible(handleOf(hosts))));
      // The options of a closed combo box are in a hidden list.
      const isUnseen = element.hidden && !budget;
      if (isReadElsewhere || isUnseen || contents === "nothing") return node;
      if (contents === "items") budget ??= { left: c.SAMPLE_SIZE };
      return com.scope(() => {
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

    function open(windows: readonly number[]): void {
      const uncovered: number[] = [];
      const found = windows.flatMap((window) => {
        for (const api of apis) {
          const root = imports[api](com).open(handleOf(window));
          if (root) return { root, source: { window, api, uncovered } };
        }
        uncovered.push(window);
        return [];
      });
      for (const { root, source } of found) {
        reply.trees.push({ source, root: copy(root, source) });
      }
    }

    function follow(
      element: Element | undefined,
      [step, ...rest]: readonly Step[],
      call: Source & Order,
    ): RawNode | undefined {
      if (!element) return undefined;
      if (step) {
        const child = follow(element.find(step), rest, call);
        return child && {
          properties: element.properties,
          step: element.step,
          hosts: hostedBy(element, call),
          children: [child],
          partial: true,
        };
      }
      if ("action" in call) reply.answer = element.perform(call.action);
      else if (call.budget === undefined) return copy(element, call);
      else return copy(element, call, { left: call.budget });
    }

    try {
      for (const call of calls) {
        user32.SetThreadDpiAwarenessContext(BigInt(c.physicalPixels));
        com.scope(() => {
          if ("open" in call) return open(call.open);
          const { window, api, uncovered, path } = call;
          const root = follow(
            imports[api](com).open(handleOf(window)),
            path,
            call,
          );
          if (root) {
            reply.trees.push({ source: { window, api, uncovered }, root });
          }
        });
      }
    } catch (error) {
      if (error instanceof Error) throw error;
      reply.failure = error as Failure;
    }
    return reply;
  });
}
