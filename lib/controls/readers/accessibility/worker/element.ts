// What the walk needs of MSAA and of UI Automation.
import type { Action, Contents } from "../facts.ts";
import type { MsaaProperties } from "../msaa.ts";
import type { UiaProperties } from "../uia.ts";

export type Properties = MsaaProperties | UiaProperties;

/** How to find a child again. No reference outlives a request, so an element is a path of these. */
export interface Step {
  readonly index: number;
  /** UI Automation's runtime id, or else the child's type and name. */
  readonly identity: readonly (number | string)[];
}

/** Valid until the end of the COM scope in which it was found. */
export interface Element {
  /** A password is already masked. */
  readonly properties: Properties;
  readonly step: Step;
  readonly contents: Contents;
  /** Whether it is known that neither it nor anything in it shows. */
  readonly hidden?: boolean;
  /** Whether it is the system's object for a window, which holds only what that window reports. */
  readonly isFrame?: boolean;
  /** The native window that it stands for, or 0. */
  window(): number;
  /** With `all`, they are fetched at once. Without, a few at a time. */
  children(all: boolean): Iterable<Element>;
  find(step: Step): Element | undefined;
  /** Gives the text for `readText`, and otherwise whether the provider agreed. */
  perform(action: Action): string | boolean;
}

export interface Provider {
  /** The root element, if the window has a provider of its own. */
  open(window: bigint): Element | undefined;
}
