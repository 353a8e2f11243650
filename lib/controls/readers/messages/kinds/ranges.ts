// The controls whose value is a number in a range.
import { toId } from "../../../../desktop/win32/facts.ts";
import * as commctrl from "../../../../win32/commctrl.ts";
import * as winuser from "../../../../win32/user32_controls.ts";
import type { Area, State } from "../../../model/control.ts";
import { Impossible, NotReady } from "../../../model/errors.ts";
import { itemArea, logicalClientRect } from "../areas.ts";
import { RemoteMemory } from "../remote_memory.ts";
import { WindowControl } from "../window_control.ts";
import { Edit } from "./edit.ts";

type Range = { min: number; max: number };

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

/** The two arrows of a spin button. Its name and its text are those of the edit beside it. */
export class UpDown extends WindowControl {
  readonly role = "spinbutton";

  async #buddy(): Promise<WindowControl | undefined> {
    const id = await this.native.send(commctrl.UDM_GETBUDDY);
    return this.surroundings.controlOf(toId(BigInt(id)));
  }

  override async name(): Promise<string> {
    return await (await this.#buddy())?.name() ?? await super.name();
  }

  override async text(): Promise<string> {
    return await (await this.#buddy())?.text() ?? "";
  }

  override async state(): Promise<State> {
    const own = await super.state();
    const buddy = await (await this.#buddy())?.state();
    return { ...own, focused: own.focused || buddy?.focused === true };
  }

  override async focus(): Promise<boolean> {
    return await ((await this.#buddy())?.focus() ?? super.focus());
  }

  async replaceText(text: string): Promise<void> {
    const buddy = await this.#buddy();
    if (!(buddy instanceof Edit) || (await buddy.state()).readOnly) {
      throw new Impossible("it takes no text; use setValue()");
    }
    await buddy.replaceText(text);
  }

  value(): Promise<number> {
    return this.native.send(commctrl.UDM_GETPOS32);
  }

  /** The values that the down arrow and the up arrow lead to. The first may be the larger. */
  async #ends(): Promise<[down: number, up: number]> {
    using memory = new RemoteMemory(this.native, 8);
    const { address } = memory;
    await this.native.send(commctrl.UDM_GETRANGE32, address, address + 4);
    const [down, up] = new Int32Array(memory.read().buffer);
    return [down!, up!];
  }

  async range(): Promise<Range> {
    const ends = await this.#ends();
    return { min: Math.min(...ends), max: Math.max(...ends) };
  }

  /** Jumps next to `value`, and clicks an arrow for the last step, which the program may veto. */
  async moveTo(
    value: number,
    click: (area: Area) => Promise<void>,
  ): Promise<void> {
    const { native } = this;
    if (!Number.isInteger(value)) throw notWhole();
    const [start, [down, up]] = await Promise.all([this.value(), this.#ends()]);
    const step = Math.sign(value - start);
    const arrow = this.#arrow(step === Math.sign(up - down));
    if (!arrow) throw new NotReady("it is out of view");
    const neighbour = value - step;
    if (neighbour !== start) {
      await native.command(commctrl.UDM_SETPOS32, 0, neighbour);
    }
    try {
      await click(arrow);
    } finally {
      if (neighbour !== start && await this.value() === neighbour) {
        await native.command(commctrl.UDM_SETPOS32, 0, start);
      }
    }
  }

  #arrow(isUp: boolean): Area | undefined {
    const { native } = this;
    const { left, top, right, bottom } = logicalClientRect(native.id);
    const half = native.style & commctrl.UDS_HORZ
      ? { [isUp ? "left" : "right"]: right >> 1 }
      : { [isUp ? "bottom" : "top"]: bottom >> 1 };
    return itemArea(native, { left, top, right, bottom, ...half });
  }
}

function notWhole(): Impossible {
  return new Impossible("it takes only whole numbers", RangeError);
}
