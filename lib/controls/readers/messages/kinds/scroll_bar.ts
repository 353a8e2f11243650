import type { Struct } from "../../../../ffi/struct.ts";
import * as winuser from "../../../../win32/user32_controls.ts";
import type { NativeWindow } from "../native_window.ts";
import { WindowControl } from "../window_control.ts";
import { notWhole, type Range } from "./ranges.ts";

const { SCROLLINFO } = winuser;

/** The corner that resizes a window has a scroll bar's class. */
export function isSizeGrip({ className, style }: NativeWindow): boolean {
  return /^ScrollBar$/i.test(className) &&
    (style & (winuser.SBS_SIZEBOX | winuser.SBS_SIZEGRIP)) !== 0;
}

/** A scroll bar that is a control, and not the edge of another window. */
export class ScrollBar extends WindowControl {
  readonly role = "scrollbar";

  async #info(): Promise<Struct<typeof SCROLLINFO.fields>> {
    const info = SCROLLINFO.create({
      cbSize: SCROLLINFO.size,
      fMask: winuser.SIF_ALL,
    });
    await this.native.sendBuffer(winuser.SBM_GETSCROLLINFO, 0, info.bytes);
    return info;
  }

  async value(): Promise<number> {
    return (await this.#info()).nPos;
  }

  /** The thumb takes up a page, so it stops that much short of the end. */
  async range(): Promise<Range> {
    const { nMin, nMax, nPage } = await this.#info();
    return { min: nMin, max: Math.max(nMax - Math.max(nPage - 1, 0), nMin) };
  }

  /** Only the program moves a scroll bar, so it is sent what a drag and the arrows would send. */
  async moveTo(value: number): Promise<void> {
    if (!Number.isInteger(value)) throw notWhole();
    const { native } = this;
    const message = native.style & winuser.SBS_VERT
      ? winuser.WM_VSCROLL
      : winuser.WM_HSCROLL;
    const notify = (code: number): Promise<void> =>
      native.parent!.command(message, code >>> 0, this.window);
    if (value >= 0 && value <= 0xffff) {
      await notify(value << 16 | winuser.SB_THUMBTRACK);
      await notify(value << 16 | winuser.SB_THUMBPOSITION);
    }
    // A program that asks the bar where its thumb is being dragged has not moved.
    const { nPage } = await this.#info();
    for (
      const [back, forth, nearEnough] of [
        [winuser.SB_PAGEUP, winuser.SB_PAGEDOWN, nPage ? nPage - 1 : Infinity],
        [winuser.SB_LINEUP, winuser.SB_LINEDOWN, 0],
      ] as const
    ) {
      for (let least = Infinity; native.channel.remaining().timeout;) {
        const left = value - await this.value();
        if (Math.abs(left) <= nearEnough || Math.abs(left) >= least) break;
        least = Math.abs(left);
        await notify(left < 0 ? back : forth);
      }
    }
    await notify(winuser.SB_ENDSCROLL);
  }
}
