// Keeping hover effects and tooltips out of a picture.
import { now, sleep } from "../base/clock.ts";
import type { Bounds } from "../desktop/backend.ts";
import type { Point } from "../desktop/input/backend.ts";
import { backend } from "../desktop/platform.ts";
import { centreOf, contains, inflate } from "../desktop/rectangles.ts";
import { pointerPosition } from "../desktop/win32/mouse.ts";
import { postMouseLeave } from "../desktop/win32/painting.ts";
import { isWine } from "../process/win32/wine.ts";

// Beyond the invisible borders of a frame.
const MARGIN = 24;
// The desktop's own window: Explorer's two, and that of Wine.
const DESKTOP = /^(Progman|WorkerW|#32769)$/;
const FADE_TIME = 500;

let lastMove = -Infinity;

/**
 * Moves the pointer off a top-level window, and leaves it there. It prefers
 * bare desktop, since another program or the taskbar may open a popup. If the
 * window fills the screen, it goes to the title bar's top edge.
 */
export function parkPointer(window: number, bounds: Bounds): void {
  const system = backend();
  const input = system.input!;
  const windowAt = (point: Point): number =>
    system.root!(input.windowAt(point));
  const pointer = pointerPosition();
  const isOver = pointer && (contains(bounds, pointer) ||
    system.pid(windowAt(pointer)) === system.pid(window));
  if (!isOver) return;
  const outside = pointsAround(inflate(bounds, MARGIN))
    .filter((point) => input.windowAt(point) !== 0);
  const isBare = (point: Point): boolean =>
    DESKTOP.test(system.className(windowAt(point) || input.windowAt(point)));
  const isAnothers = (point: Point): boolean =>
    system.pid(windowAt(point)) !== system.pid(window) &&
    !/TrayWnd$/.test(system.className(windowAt(point)));
  const topEdge = {
    x: centreOf(bounds).x,
    y: Math.max(bounds.y, system.desktopBounds().y),
  };
  const place = outside.find(isBare) ?? outside.find(isAnothers) ?? topEdge;
  if (input.isPointerAt(place)) return;
  const hovered = input.windowAt(pointer);
  input.move(place).send();
  // Wine would tell it only at the next tick of a 400 ms timer.
  if (isWine() && hovered !== 0) postMouseLeave(hovered);
  lastMove = now();
}

/** Resolves once a hover effect has had time to fade. */
export function hoverFaded(signal?: AbortSignal): Promise<void> {
  return sleep(lastMove + FADE_TIME - now(), signal);
}

function pointsAround(bounds: Bounds): Point[] {
  const { x, y } = centreOf(bounds);
  return [
    { x: bounds.x + bounds.width, y },
    { x, y: bounds.y + bounds.height },
    { x: bounds.x, y },
    { x, y: bounds.y },
  ];
}
