// What the walk needs of MSAA and of UI Automation.
import type { Point } from "../../../../desktop/input/backend.ts";
import type { Contents, ElementCommand } from "../facts.ts";
import type { ElementProperties } from "../properties.ts";
import type { PathSegment } from "../protocol.ts";

/** Valid until the end of the COM scope in which it was found. */
export interface Element {
  /** A password is already masked. */
  readonly properties: ElementProperties;
  readonly segment: PathSegment;
  readonly contents: Contents;
  /** Whether it is known that neither it nor anything in it shows. */
  readonly hidden?: boolean;
  /** Whether it is the system's object for a window, which holds only what that window reports. */
  readonly isFrame?: boolean;
  /** The native window that it stands for, or 0. */
  window(): number;
  /** With `all`, they are fetched at once. Without, a few at a time. */
  children(all: boolean): Iterable<Element>;
  find(segment: PathSegment): Element | undefined;
  /** For a list that makes elements only for the items in view: all its items, with few of their properties. */
  items?(detail: "key" | "unnamed" | "named"): IteratorObject<Element>;
  /** The element as it is now. Every one of a list that has `items` has this. */
  refreshed?(): Element;
  /** Asked of a root: the innermost element at a point of the screen. Its index may be -1, for unknown. */
  hitTest?(point: Point): Element | undefined;
  /** Its index may be -1, for unknown. */
  parent?(): Element | undefined;
  /** Gives the text for `readText`, and otherwise whether the provider agreed. */
  carryOut(command: ElementCommand): string | boolean;
}

/** Gives the root element, if the window has a provider of its own. */
export type OpenProvider = (window: number) => Element | undefined;
