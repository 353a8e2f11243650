// The controls whose value is a number in a range.
import * as commctrl from "../../../../win32/commctrl.ts";
import * as winuser from "../../../../win32/user32_controls.ts";
import { Impossible } from "../../../model/errors.ts";
import { WindowControl } from "../window_control.ts";

export type Range = { min: number; max: number };

export class ProgressBar extends WindowControl {
  readonly role = "progressbar";

  value(): Promise<number> {
    return this.native.send(commctrl.PBM_GETPOS);
  }
}

export class Trackbar extends WindowControl {
  readonly role = "slider";

  value(): Promise<number> {
    return this.native.send(commctrl.TBM_GETPOS);
  }

  async range(): Promise<Range> {
    const [min, max] = await Promise.all([
      this.native.send(commctrl.TBM_GETRANGEMIN),
      this.native.send(commctrl.TBM_GETRANGEMAX),
    ]);
    return { min, max };
  }

  /** A drag cannot reach every value, so the program is sent what one would send. */
  async moveTo(value: number): Promise<void> {
    const { native } = this;
    if (!Number.isInteger(value)) throw notWhole();
    await this.focus();
    const redraw = 1;
    await native.send(commctrl.TBM_SETPOS, redraw, value);
    const message = native.style & commctrl.TBS_VERT
      ? winuser.WM_VSCROLL
      : winuser.WM_HSCROLL;
    const position = value << 16;
    for (
      const code of [
        position | commctrl.TB_THUMBTRACK,
        position | commctrl.TB_THUMBPOSITION,
        commctrl.TB_ENDTRACK,
      ]
    ) await native.parent?.command(message, code >>> 0, this.window);
  }
}

export function notWhole(): Impossible {
  return new Impossible("it takes only whole numbers", RangeError);
}
