// What is asked of the accessibility worker, and what it replies.
import type { Point } from "../../../desktop/input/backend.ts";
import type { ElementCommand, Facts } from "./facts.ts";
import type { ElementProperties } from "./properties.ts";

export type ProviderApi = "msaa" | "uia" | "providerInWine" | "uiaInWine";

/** How to find a child again. No reference outlives a request, so an element is a path of these. */
export interface PathSegment {
  readonly index: number;
  /** UI Automation's runtime id, or else the child's type and name. */
  readonly identity: readonly (number | string)[];
  /** For an element that may lose its id, what else to look for: its column, or else its index among the items or the children. */
  readonly standIn?: { type: number; column?: number; isItem: boolean };
}

export interface RawNode {
  readonly properties: ElementProperties;
  /** What holds instead of what its properties say. */
  readonly corrections?: Partial<Facts>;
  readonly segment: PathSegment;
  /** The other native window that it stands for. */
  readonly hosts?: number;
  readonly children: readonly RawNode[];
  /** Whether it has more children than these. */
  readonly partial: boolean;
  /** Whether it is a list that was only looked into, so that its items may not be of one moment. */
  readonly isSample?: boolean;
}

/** A window's provider, and what was known when it was found. */
export interface Source {
  readonly window: number;
  readonly api: ProviderApi;
  /** The windows that no reader covers, so that what hangs below them is read here. */
  readonly uncovered: readonly number[];
}

/** How much of an element to read. */
export interface Extent {
  /** The most descendants. Defaults to all but those of lists, and a sample of each list. */
  readonly budget?: number;
  /** Whether the items that have no element yet are wanted too. */
  readonly withVirtual?: boolean;
  /** Whether its lists must be read as of one moment. */
  readonly isExhaustive?: boolean;
}

/** To read whichever element is at a point, or to act on or read the one at the end of a path. */
export type Order =
  | { readonly point: Point }
  | { readonly command: ElementCommand }
  | Extent;

export type ProviderCall =
  | { readonly open: readonly number[]; readonly apis: readonly ProviderApi[] }
  | { readonly source: Source; readonly path: readonly PathSegment[] } & Order;

export interface ProviderReply {
  /** A read of a path has the element's ancestors, each with that one child. */
  readonly trees: { source: Source; root: RawNode }[];
  /** The way to the element that was read. */
  readonly path?: readonly PathSegment[];
  /** Whether a list changed while it was read. */
  readonly isTorn?: boolean;
  /** Whether a web page has yet to describe itself. */
  readonly isWaking?: boolean;
  readonly answer?: string | boolean;
}
