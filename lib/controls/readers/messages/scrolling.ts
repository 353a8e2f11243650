// Scrolls the panes around a window, by the messages of their scroll bars.
import { now } from "../../../base/clock.ts";
import { centreOf } from "../../../desktop/rectangles.ts";
import { MIN_ANSWER_TIMEOUT } from "../../../desktop/worker_pool.ts";
import * as winuser from "../../../win32/user32_controls.ts";
import { NotReady } from "../../model/errors.ts";
import { clientBounds } from "./areas.ts";
import type { NativeWindow } from "./native_window.ts";

/** Scrolls until the middle of `window` shows, or the panes stop. */
export async function scrollIntoView(window: NativeWindow): Promise<void> {
  const { timeout = 0 } = window.channel.remaining();
  const deadline = now() + Math.max(timeout, MIN_ANSWER_TIMEOUT);
  for (let pane = window.parent; pane; pane = pane.parent) {
    if (pane.style & winuser.WS_VSCROLL) {
      await scroll(window, pane, "y", deadline);
    }
    if (pane.style & winuser.WS_HSCROLL) {
      await scroll(window, pane, "x", deadline);
    }
  }
}

async function scroll(
  window: NativeWindow,
  pane: NativeWindow,
  axis: "x" | "y",
  deadline: number,
): Promise<void> {
  const [message, length] = axis === "y"
    ? [winuser.WM_VSCROLL, "height"] as const
    : [winuser.WM_HSCROLL, "width"] as const;
  const isMirrored = axis === "x" &&
    (pane.extendedStyle & winuser.WS_EX_LAYOUTRTL) !== 0;
  const view = clientBounds(pane.id);
  // By pages first, which not every program knows, and then by lines.
  for (
    const [back, forth, nearEnough] of [
      [winuser.SB_PAGEUP, winuser.SB_PAGEDOWN, view[length]],
      [winuser.SB_LINEUP, winuser.SB_LINEDOWN, 0],
    ] as const
  ) {
    for (let least = Infinity;;) {
      const offset = centreOf(window.measure())[axis] - view[axis];
      const distance = Math.max(-offset, offset - view[length] + 1);
      if (distance <= nearEnough || distance >= least) break;
      if (now() > deadline) {
        throw new NotReady("it is still being scrolled into view");
      }
      least = distance;
      await pane.command(message, offset < 0 !== isMirrored ? back : forth);
    }
  }
}
