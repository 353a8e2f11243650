// Real input for a control. These throw `NotReady` only before anything is
// sent, so that an attempt can be repeated without a second click.
import type { WaitOptions } from "../../base/wait.ts";
import { rootOf } from "../../desktop/describe.ts";
import type { ClickOptions } from "../../desktop/input/pointer_options.ts";
import * as keyboard from "../../desktop/input/keyboard.ts";
import * as pointer from "../../desktop/input/pointer.ts";
import { isPopupOf, Unreachable } from "../../desktop/input/target.ts";
import { backend } from "../../desktop/platform.ts";
import { DesktopWindow } from "../../desktop/window.ts";
import type { Area, Control, Part, Role } from "../model/control.ts";
import { gone, Impossible, NotReady } from "../model/errors.ts";
import type { Operation } from "./operation.ts";
import { controlsBackend } from "../readers/platform.ts";
import { contains } from "../../desktop/rectangles.ts";
import { MIN_ANSWER_TIMEOUT } from "../../desktop/worker_pool.ts";

// A click only selects these, or puts the caret in them.
// deno-fmt-ignore
const FOCUSED_BY_CLICK: readonly Role[] = [
  "textbox", "row", "cell", "option", "treeitem", "tab", "spinbutton", "slider",
];

/** What is left of the time, but enough for the program to take input. */
function inputTime({ remaining }: Operation): WaitOptions {
  const { timeout = 0, signal } = remaining();
  return { timeout: Math.max(timeout, MIN_ANSWER_TIMEOUT), signal };
}

export function topLevelOf({ window }: { window: number }): DesktopWindow {
  return new DesktopWindow(rootOf(backend(), window));
}

/** Turns a refusal to send into a reason to try again. */
async function unlessRefused(input: Promise<void>): Promise<void> {
  try {
    await input;
  } catch (error) {
    throw error instanceof Unreachable ? new NotReady(error.reason) : error;
  }
}

export async function bringToFront(
  operation: Operation,
  control: Control,
): Promise<void> {
  const window = topLevelOf(control);
  const front = backend().foreground();
  // Activating a menu would close it.
  const isInFront = front === window.id ||
    isPopupOf(backend().input!, window.id, front);
  if (isInFront && !window.minimized) return;
  try {
    await window.activate(inputTime(operation));
  } catch (error) {
    throw window.exists ? error : gone();
  }
}

/** Throws `NotReady` unless a user could use `control`, and brings it to the front. */
export async function prepare(
  operation: Operation,
  control: Control,
  { mustBeEnabled = true } = {},
): Promise<void> {
  const obstacle = controlsBackend().whyBlocked(control);
  if (obstacle) throw new NotReady(obstacle);
  if (mustBeEnabled && !(await control.state()).enabled) {
    throw new NotReady("it is disabled");
  }
  await bringToFront(operation, control);
}

/** Scrolls `control` into view, and gives the area of `part`, if it has one. */
export async function revealed(
  control: Control,
  part: Part,
): Promise<Area | undefined> {
  await control.reveal?.();
  const current = control.reveal && await control.reread?.() || control;
  return await current.area(part);
}

export async function bodyOf(control: Control): Promise<Area> {
  // Nothing overlaps an option, so any part of it that shows will do.
  const area = control.role === "option" && await control.area("body") ||
    await revealed(control, "body");
  if (!area) throw new NotReady("it cannot be scrolled into view");
  return area;
}

/** Clicks or hovers in the middle of `area`, or at the offset that `options` give. */
export async function pointAt(
  operation: Operation,
  area: Area,
  method: "click" | "hover" = "click",
  options: ClickOptions = {},
): Promise<void> {
  const { width, height } = area.bounds;
  const { x = width >> 1, y = height >> 1 } = options;
  if (x >= width || y >= height) {
    throw new Impossible(
      `(${x}, ${y}) is outside it, since it measures ${width}x${height}`,
      RangeError,
    );
  }
  const point = { x: area.bounds.x + x, y: area.bounds.y + y };
  const cover = controlsBackend().coveringControl(area.window, point);
  if (cover) throw new NotReady(`it is covered by ${cover}`);
  const origin = backend().bounds(area.window);
  if (!origin) throw gone();
  if (!contains(origin, point)) throw new NotReady("it is moving");
  operation.step.setTarget(() => area.bounds);
  const window = new DesktopWindow(area.window);
  const offset = { x: point.x - origin.x, y: point.y - origin.y };
  await unlessRefused(pointer[method](window, {
    ...options,
    ...offset,
    ...inputTime(operation),
  }));
}

export async function clickOn(
  operation: Operation,
  control: Control,
): Promise<void> {
  await pointAt(operation, await bodyOf(control));
}

export async function focus(
  operation: Operation,
  control: Control,
): Promise<void> {
  if (control.focus) {
    await control.focus();
    if (!control.reread) return;
    // A provider may ignore the request.
    control = await control.reread();
  }
  // An open menu has the keyboard.
  if (control.role === "menu" || control.role === "menuitem") return;
  if ((await control.state()).focused) return;
  if (!FOCUSED_BY_CLICK.includes(control.role)) {
    throw new Impossible("it cannot be given the keyboard without a click");
  }
  await clickOn(operation, control);
}

/** Sends keys to whatever has the focus in the window of `control`. */
export async function sendKeys(
  operation: Operation,
  control: Control,
  method: "press" | "type",
  keys: string,
): Promise<void> {
  const window = topLevelOf(control);
  await unlessRefused(keyboard[method](window, keys, inputTime(operation)));
}
