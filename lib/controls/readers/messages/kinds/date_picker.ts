import * as dates from "../../../../win32/commctrl_dates.ts";
import type { Area, Input, Part, State } from "../../../model/control.ts";
import { Impossible } from "../../../model/errors.ts";
import {
  partsShown,
  showsSeconds,
  toIso,
  withIso,
} from "../../../model/iso_dates.ts";
import { itemArea, logicalClientRect } from "../areas.ts";
import { WindowControl } from "../window_control.ts";
import { fitted, fromSystemTime, rangeOf, sendTimes } from "./dates.ts";

const WM_KEYDOWN = 0x100;
const WM_KEYUP = 0x101;
const VK_UP = 0x26;
const VK_RIGHT = 0x27;
const VK_DOWN = 0x28;

// A check box, a weekday, a date's three, a time's three, and AM or PM.
const MAX_FIELDS = 9;

/** A date and time picker. */
export class DatePicker extends WindowControl {
  readonly role = "datepicker";

  override async text(): Promise<string> {
    // Windows marks the direction of each field.
    return (await this.native.text()).replace(/[\u200e\u200f]/g, "");
  }

  /** `undefined` while its check box is clear. */
  async #moment(): Promise<Temporal.PlainDateTime | undefined> {
    const { result, first } = await sendTimes(
      this.native,
      dates.DTM_GETSYSTEMTIME,
    );
    return result === dates.GDT_VALID ? fromSystemTime(first) : undefined;
  }

  async value(): Promise<string> {
    const [moment, text] = await Promise.all([this.#moment(), this.text()]);
    if (!moment) return "";
    const second = showsSeconds(text) ? moment.second : 0;
    return toIso(moment.with({ second }), partsShown(text));
  }

  get #hasCheckBox(): boolean {
    return (this.native.style & dates.DTS_SHOWNONE) !== 0;
  }

  override async state(): Promise<State> {
    return {
      ...await super.state(),
      checked: this.#hasCheckBox
        ? await this.#moment() !== undefined
        : undefined,
    };
  }

  /** Its check box is a square at its start. */
  override async area(part: Part): Promise<Area | undefined> {
    if (part !== "checkbox") return await super.area(part);
    const { top, bottom } = logicalClientRect(this.window);
    return itemArea(this.native, { left: 0, top, right: bottom, bottom });
  }

  async replaceText(text: string, input: Input): Promise<string> {
    const [before, shown] = await Promise.all([this.#moment(), this.text()]);
    if (text === "" && this.#hasCheckBox) {
      const box = await this.area("checkbox");
      if (before && box) await input.click(box);
      return "";
    }
    const parts = partsShown(shown);
    const wanted = fitted(
      withIso(
        before ?? Temporal.Now.plainDateISO().toPlainDateTime(),
        text,
        parts,
      ),
      await rangeOf(this.native, dates.DTM_GETRANGE),
      parts,
    );
    if (parts !== "date" && wanted.second !== 0 && !showsSeconds(shown)) {
      throw new Impossible("it does not show seconds", RangeError);
    }
    if (!before?.equals(wanted) && !await this.#enter(wanted)) {
      await this.#set(before);
      throw new Impossible("it does not take that value from the keyboard");
    }
    return toIso(wanted, parts);
  }

  async #set(moment: Temporal.PlainDateTime | undefined): Promise<void> {
    const flag = moment ? dates.GDT_VALID : dates.GDT_NONE;
    await sendTimes(
      this.native,
      dates.DTM_SETSYSTEMTIME,
      flag,
      moment && [moment],
    );
  }

  /**
   * The program is not told of a value that a message sets. So a field is then
   * stepped away and back, in the first direction and field where that works.
   */
  async #enter(wanted: Temporal.PlainDateTime): Promise<boolean> {
    const isThere = async (): Promise<boolean> =>
      (await this.#moment())?.equals(wanted) ?? false;
    for (let field = 0; field < MAX_FIELDS; field++) {
      // At first, no field may be selected.
      await this.#press(VK_RIGHT);
      for (const [away, back] of [[VK_UP, VK_DOWN], [VK_DOWN, VK_UP]]) {
        await this.#set(wanted);
        await this.#press(away!);
        if (await isThere()) continue;
        await this.#press(back!);
        if (await isThere()) return true;
      }
    }
    return false;
  }

  async #press(key: number): Promise<void> {
    await this.native.command(WM_KEYDOWN, key);
    await this.native.command(WM_KEYUP, key);
  }
}
