import { toId } from "../../../../desktop/win32/facts.ts";
import * as commctrl from "../../../../win32/commctrl.ts";
import type { Area, State } from "../../../model/control.ts";
import { Impossible, NotReady } from "../../../model/errors.ts";
import { itemArea, logicalClientRect } from "../areas.ts";
import { RemoteMemory } from "../remote_memory.ts";
import { sendStructs } from "../remote_structs.ts";
import { WindowControl } from "../window_control.ts";
import { Edit } from "./edit.ts";
import { notWhole, type Range } from "./ranges.ts";

type Click = (area: Area) => Promise<void>;

/** The number in a text such as `2,5 cm`, if it has just one. */
function numberIn(text: string): number | undefined {
  const digits = /^[^\d-]*(-?\d+(?:[.,]\d+)?)\D*$/.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits.replace(",", "."));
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

  #position(): Promise<number> {
    return this.native.send(commctrl.UDM_GETPOS32);
  }

  /** The number that the edit shows, if the program writes that itself. The position then means nothing to the user. */
  async #programsNumber(): Promise<number | undefined> {
    if (this.native.style & commctrl.UDS_SETBUDDYINT) return undefined;
    return numberIn(await this.text());
  }

  /** A text that is no number in its range is given as it is. */
  async value(): Promise<number | string> {
    const { native } = this;
    if (!(native.style & commctrl.UDS_SETBUDDYINT)) {
      return await this.#programsNumber() ?? await this.#position();
    }
    const [position, shortPosition] = await Promise
      .all([this.#position(), native.send(commctrl.UDM_GETPOS)]);
    const isInvalid = shortPosition >>> 16 !== 0 && await this.#buddy();
    return isInvalid ? await this.text() : position;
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
    const isUnknown = await this.#programsNumber() !== undefined;
    const ends = isUnknown ? [-Infinity, Infinity] : await this.#ends();
    return { min: Math.min(...ends), max: Math.max(...ends) };
  }

  async moveTo(value: number, click: Click): Promise<void> {
    const shown = await this.#programsNumber();
    if (shown === undefined) await this.#jumpTo(value, click);
    else await this.#stepTo(value, shown, click);
  }

  /** How far one click moves it. */
  async #stride(): Promise<number> {
    const [first] = await sendStructs(
      this.native,
      commctrl.UDM_GETACCEL,
      commctrl.UDACCEL,
      [[1, {}]],
    );
    return first!.struct.nInc || 1;
  }

  /** Jumps next to `value`, and clicks an arrow for the last step, which the program may veto. */
  async #jumpTo(value: number, click: Click): Promise<void> {
    const { native } = this;
    if (!Number.isInteger(value)) throw notWhole();
    const [start, [down, up], stride] = await Promise
      .all([this.#position(), this.#ends(), this.#stride()]);
    const isInRange = (position: number): boolean =>
      position >= Math.min(down, up) && position <= Math.max(down, up);
    const forth = (Math.sign(value - start) || 1) * stride;
    const step = isInRange(value - forth) ? forth : -forth;
    const arrow = this.#arrow(Math.sign(step) === Math.sign(up - down));
    const neighbour = value - step;
    if (neighbour !== await this.value()) {
      await native.command(commctrl.UDM_SETPOS32, 0, neighbour);
    }
    try {
      await click(arrow);
    } finally {
      if (![value, start].includes(await this.#position())) {
        await native.command(commctrl.UDM_SETPOS32, 0, start);
      }
    }
  }

  /** Clicks an arrow for as long as that brings the program's number nearer, and goes back if it never gets there. */
  async #stepTo(value: number, start: number, click: Click): Promise<void> {
    let [shown, clicksUp] = [start, 0];
    const stepsNearer = async (isUp: boolean): Promise<boolean> => {
      const before = shown;
      await click(this.#arrow(isUp));
      shown = await this.#programsNumber() ?? NaN;
      if (shown !== before) clicksUp += isUp ? 1 : -1;
      return Math.abs(value - shown) < Math.abs(value - before);
    };
    const hasTime = (): boolean =>
      this.native.channel.remaining().timeout !== 0;
    // Which arrow raises the number is for the program to say.
    for (const isUp of [value > start, value < start]) {
      while (shown !== value && await stepsNearer(isUp) && hasTime());
    }
    if (shown === value) return;
    const cause = hasTime() ? "do not lead" : "take too long to get";
    for (let left = Math.abs(clicksUp); left > 0; left--) {
      await stepsNearer(clicksUp < 0);
    }
    throw new Impossible(
      `its arrows ${cause} to ${value}; it is at ${shown}`,
      RangeError,
    );
  }

  #arrow(isUp: boolean): Area {
    const { native } = this;
    const { left, top, right, bottom } = logicalClientRect(native.id);
    const half = native.style & commctrl.UDS_HORZ
      ? { [isUp ? "left" : "right"]: right >> 1 }
      : { [isUp ? "bottom" : "top"]: bottom >> 1 };
    const area = itemArea(native, { left, top, right, bottom, ...half });
    if (!area) throw new NotReady("it is out of view");
    return area;
  }
}
