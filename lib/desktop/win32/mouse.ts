import {
  MONITOR_DEFAULTTONULL,
  POINT,
  SM_SWAPBUTTON,
  user32,
} from "../../win32/user32.ts";
import * as input from "../../win32/user32_input.ts";
import type { MouseButton } from "../backend.ts";
import { rootOf, toId } from "./facts.ts";
import { desktopBounds, physicalPixels } from "./geometry.ts";
import { type InputEvent, pressAndRelease } from "./send_input.ts";

const BUTTONS = {
  left: [input.MOUSEEVENTF_LEFTDOWN, input.MOUSEEVENTF_LEFTUP],
  right: [input.MOUSEEVENTF_RIGHTDOWN, input.MOUSEEVENTF_RIGHTUP],
  middle: [input.MOUSEEVENTF_MIDDLEDOWN, input.MOUSEEVENTF_MIDDLEUP],
} as const;

const SWAPPED = { left: "right", right: "left", middle: "middle" } as const;

/** A pixel on SendInput's scale of 65536, far enough inside to survive its rounding. */
export function normalized(
  pixel: number,
  start: number,
  length: number,
): number {
  return Math.ceil((pixel - start + 0.25) * 65536 / length);
}

export function click(
  x: number,
  y: number,
  button: MouseButton,
  count: number,
): void {
  using _pixels = physicalPixels();
  const desktop = desktopBounds();
  // Every event carries the position, so real mouse movement cannot divert it.
  const event = (flag: number): InputEvent => ({
    type: input.INPUT_MOUSE,
    event: {
      mi: {
        dx: normalized(x, desktop.x, desktop.width),
        dy: normalized(y, desktop.y, desktop.height),
        dwFlags: flag | input.MOUSEEVENTF_MOVE | input.MOUSEEVENTF_ABSOLUTE |
          input.MOUSEEVENTF_VIRTUALDESK,
      },
    },
  });
  // SendInput names physical buttons, which a left-handed user has swapped.
  const [down, up] =
    BUTTONS[user32.GetSystemMetrics(SM_SWAPBUTTON) ? SWAPPED[button] : button];
  pressAndRelease(Array(count).fill([{ down: event(down), up: event(up) }]));
}

export function windowAt(x: number, y: number): number {
  using _pixels = physicalPixels();
  const point = new DataView(POINT.create({ x, y }).bytes.buffer).getBigUint64(
    0,
    true,
  );
  // The pointer would stop at the edge of the screen, over some other window.
  if (!user32.MonitorFromPoint(point, MONITOR_DEFAULTTONULL)) return 0;
  return rootOf(toId(user32.WindowFromPoint(point)));
}
