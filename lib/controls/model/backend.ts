import type { Point } from "../../desktop/input/backend.ts";
import type { Control } from "./control.ts";
import type { Remaining } from "../../desktop/worker_pool.ts";

/** Reads a window and the controls in it. `undefined` if it is hidden. */
export type ReadWindow = (id: number) => Promise<Control | undefined>;

/** What a window system must provide for controls. */
export interface ControlsBackend {
  /** Starts one attempt, whose controls wait for the program within `remaining`. */
  open(remaining: Remaining): ReadWindow;
  /** Whether a top-level window is more than a tooltip or a shadow. */
  hasControls(id: number): boolean;
  /** The window that a dialog, a popup or an open menu belongs to, or 0. */
  ownerOf(id: number): number;
  /** Known only while some process still holds the one that has exited. */
  exitCodeOf(pid: number): number | undefined;
  /** A modal dialog or an open menu that takes the input. */
  whyBlocked(control: Control): string | undefined;
  /** The other control that would get a click meant for `window`, if any. */
  coveringControl(window: number, point: Point): string | undefined;
  /** Closes the menus that the window system shows for a window. Returns whether there were any. */
  closeMenu(window: number): Promise<boolean>;
}
