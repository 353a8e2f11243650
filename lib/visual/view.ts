// Getting a control ready for its picture, and finding what to leave out of that.
import { bodyOf, bringToFront, topLevelOf } from "../controls/actions/aim.ts";
import type { Operation } from "../controls/actions/operation.ts";
import type { Area } from "../controls/model/control.ts";
import { gone, Impossible, NotReady } from "../controls/model/errors.ts";
import { type Query, resolve } from "../controls/query/resolve.ts";
import type { Bounds } from "../desktop/backend.ts";
import { describeId } from "../desktop/describe.ts";
import { backend } from "../desktop/platform.ts";
import {
  areaOf,
  centreOf,
  edgesOf,
  inflate,
  intersect,
} from "../desktop/rectangles.ts";
import { dpiOf } from "../desktop/win32/geometry.ts";
import { isWine } from "../process/win32/wine.ts";
import { stencilOf } from "./picture.ts";
import { parkPointer } from "./pointer.ts";

/** The part of the screen to take pictures of. */
export interface View {
  /** The top-level window that shows it. */
  readonly window: number;
  readonly area: Bounds;
  /** What is painted over, within the picture. */
  readonly masks: readonly Bounds[];
  readonly dpi: number;
}

export async function prepareView(
  operation: Operation,
  maskQueries: readonly Query[],
): Promise<View> {
  const subject = await showSubject(operation);
  const [window, area] = [topLevelOf(subject).id, subject.bounds];
  const frame = backend().bounds(window);
  if (!frame) throw gone();
  parkPointer(window, frame);
  const isMaximized = backend().state(window) === "maximized";
  if (!isMaximized) requireOnScreen(area, frame);
  operation.step.setTarget(() => area);

  const dpi = dpiOf(window);
  const hidden = isWine() || isMaximized ? [] : seeThroughParts(frame, dpi);
  for (const query of maskQueries) {
    for (const match of (await resolve(query, operation.open())).matches) {
      const shown = await match.area("body");
      if (shown) hidden.push(shown.bounds);
    }
  }
  const masks = hidden.map((part) => relativeTo(area, part));
  if (!stencilOf(area, masks).includes(0)) {
    throw new Impossible(
      "the mask covers all of it, so nothing would be compared",
    );
  }
  return { window, area, masks, dpi };
}

async function showSubject(operation: Operation): Promise<Area> {
  await operation.takeTurn();
  const { scope, selectors } = operation.query;
  const system = backend();
  const [window, ...others] = selectors.length === 0 ? scope.windows().own : [];
  // A whole window that is in front can be measured without reading its controls, which is slow.
  if (
    window === system.foreground() && others.length === 0 &&
    system.state(window) !== "minimized"
  ) {
    const frame = system.bounds(window);
    if (frame) {
      return { window, bounds: intersect(frame, system.desktopBounds()) };
    }
  }
  const control = await operation.one();
  await bringToFront(operation, control);
  return await bodyOf(control);
}

export function relativeTo(area: Bounds, part: Bounds): Bounds {
  return { ...part, x: part.x - area.x, y: part.y - area.y };
}

/** A control's area ends at the edge of the screen, so look whether its window goes on there. */
function requireOnScreen(area: Bounds, frame: Bounds): void {
  const around = intersect(inflate(area, 1), frame);
  const shown = intersect(around, backend().desktopBounds());
  if (areaOf(shown) < areaOf(around)) {
    throw new NotReady(
      "it is partly off the screen; move or resize its window",
    );
  }
}

/** Where what is behind a window shows through: its thin border, and Windows 11's round corners. */
export function seeThroughParts(frame: Bounds, dpi: number): Bounds[] {
  const scaled = (size: number): number => Math.ceil(size * dpi / 96);
  const { x, y, width, height } = frame;
  const radius = scaled(8);
  const corners = [x, x + width - radius].flatMap((x) =>
    [y, y + height - radius].map((y) => ({
      x,
      y,
      width: radius,
      height: radius,
    }))
  );
  return [...edgesOf(frame, scaled(1)), ...corners];
}

/** Throws if the screen shows another program's window there. The program's own popups are part of how it looks. */
export function requireUncovered({ window, area }: View): void {
  const system = backend();
  const windows = system.list();
  if (!system.visible(window) || !windows.includes(window)) throw gone();
  for (const above of windows.slice(0, windows.indexOf(window))) {
    if (!system.visible(above) || system.pid(above) === system.pid(window)) {
      continue;
    }
    const bounds = system.bounds(above);
    const overlap = bounds && intersect(bounds, area);
    if (!overlap || areaOf(overlap) === 0) continue;
    // An overlay that lets clicks through is mostly invisible.
    if (system.root!(system.input!.windowAt(centreOf(overlap))) === above) {
      throw new NotReady(`${describeId(system, above)} covers it`);
    }
  }
}
