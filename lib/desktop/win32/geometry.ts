import { dwmapi, DWMWA_EXTENDED_FRAME_BOUNDS } from "../../win32/dwmapi.ts";
import { MDT_EFFECTIVE_DPI, shcore } from "../../win32/shcore.ts";
import {
  DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2,
  GA_PARENT,
  MONITOR_DEFAULTTONEAREST,
  POINT,
  RECT,
  SM_CXMINIMIZED,
  SM_CXVIRTUALSCREEN,
  SM_CYMINIMIZED,
  SM_CYVIRTUALSCREEN,
  SM_XVIRTUALSCREEN,
  SM_YVIRTUALSCREEN,
  SW_MAXIMIZE,
  SW_MINIMIZE,
  SW_RESTORE,
  SW_SHOWNORMAL,
  SWP_ASYNCWINDOWPOS,
  SWP_NOACTIVATE,
  SWP_NOZORDER,
  user32,
  USER_DEFAULT_SCREEN_DPI,
  WS_CHILD,
} from "../../win32/user32.ts";
import type { Bounds, WindowState } from "../backend.ts";
import { stateOf, styleOf, toHandle } from "./facts.ts";

/** Until disposal, Windows does not scale this thread's coordinates for DPI. */
export function physicalPixels(): Disposable {
  const earlier = user32
    .SetThreadDpiAwarenessContext(DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2);
  return {
    [Symbol.dispose](): void {
      if (earlier) user32.SetThreadDpiAwarenessContext(earlier);
    },
  };
}

function readBounds(fill: (rect: Uint8Array) => boolean): Bounds | undefined {
  const rect = RECT.create();
  if (!fill(rect.bytes)) return undefined;
  const { left, top, right, bottom } = rect;
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** With the invisible borders that Windows puts round a frame. */
export function outerBoundsOf(id: number): Bounds | undefined {
  return readBounds((rect) => user32.GetWindowRect(toHandle(id), rect) !== 0);
}

export function boundsOf(id: number): Bounds | undefined {
  using _pixels = physicalPixels();
  // DWM knows the frames of top-level windows only.
  return readBounds((rect) =>
    dwmapi.DwmGetWindowAttribute(
      toHandle(id),
      DWMWA_EXTENDED_FRAME_BOUNDS,
      rect,
      rect.length,
    ) === 0
  ) ?? outerBoundsOf(id);
}

/** The rectangle round all monitors. */
export function desktopBounds(): Bounds {
  using _pixels = physicalPixels();
  return {
    x: user32.GetSystemMetrics(SM_XVIRTUALSCREEN),
    y: user32.GetSystemMetrics(SM_YVIRTUALSCREEN),
    width: user32.GetSystemMetrics(SM_CXVIRTUALSCREEN),
    height: user32.GetSystemMetrics(SM_CYVIRTUALSCREEN),
  };
}

/** The DPI of the monitor that a window is on. */
export function dpiOf(id: number): number {
  using _pixels = physicalPixels();
  const monitor = user32.MonitorFromWindow(
    toHandle(id),
    MONITOR_DEFAULTTONEAREST,
  );
  const dpi = Uint32Array.of(USER_DEFAULT_SCREEN_DPI);
  shcore.GetDpiForMonitor(monitor, MDT_EFFECTIVE_DPI, dpi, new Uint32Array(1));
  return dpi[0]!;
}

/** A scaled program places its window in units of this many pixels, at most. */
export function roundingOf(id: number): number {
  return Math.ceil(dpiOf(id) / USER_DEFAULT_SCREEN_DPI);
}

/** Grows `wanted` by the borders that `outer` has round `frame`. */
export function withBorders(
  wanted: Bounds,
  frame: Bounds,
  outer: Bounds,
): Bounds {
  return {
    x: wanted.x + outer.x - frame.x,
    y: wanted.y + outer.y - frame.y,
    width: wanted.width + outer.width - frame.width,
    height: wanted.height + outer.height - frame.height,
  };
}

export function requestBounds(id: number, wanted: Bounds): void {
  using _pixels = physicalPixels();
  const [frame, outer] = [boundsOf(id), outerBoundsOf(id)];
  if (!frame || !outer) return;
  const handle = toHandle(id);
  const { x, y, width, height } = withBorders(wanted, frame, outer);
  const corner = POINT.create({ x, y });
  if (styleOf(id) & WS_CHILD) {
    const parent = user32.GetAncestor(handle, GA_PARENT);
    user32.MapWindowPoints(0n, parent, corner.bytes, 1);
  }
  const flags = SWP_ASYNCWINDOWPOS | SWP_NOACTIVATE | SWP_NOZORDER;
  user32.SetWindowPos(handle, 0n, corner.x, corner.y, width, height, flags);
}

// Where Windows keeps minimized windows while there is a taskbar.
const PARKED = -32000;

export function hasIconSize(id: number): boolean {
  const { x, y, width, height } = outerBoundsOf(id) ?? {};
  return (x === PARKED && y === PARKED) ||
    (width === user32.GetSystemMetrics(SM_CXMINIMIZED) &&
      height === user32.GetSystemMetrics(SM_CYMINIMIZED));
}

const SHOW_COMMANDS = {
  normal: SW_SHOWNORMAL,
  minimized: SW_MINIMIZE,
  maximized: SW_MAXIMIZE,
  unminimized: SW_RESTORE,
};

export function requestState(
  id: number,
  state: WindowState | "unminimized",
): void {
  const handle = toHandle(id);
  // A window that was minimized from maximized goes back to that first.
  if (state === "normal" && stateOf(id) === "minimized") {
    user32.ShowWindowAsync(handle, SW_RESTORE);
  }
  user32.ShowWindowAsync(handle, SHOW_COMMANDS[state]);
}
