import * as dates from "../../../../win32/commctrl_dates.ts";
import type { Area, Input } from "../../../model/control.ts";
import { NotReady } from "../../../model/errors.ts";
import { withIso } from "../../../model/iso_dates.ts";
import { edgesAround, itemArea, logicalClientRect } from "../areas.ts";
import { sendStructs } from "../remote_structs.ts";
import { WindowControl } from "../window_control.ts";
import {
  clamped,
  fitted,
  fromSystemTime,
  rangeOf,
  sendTimes,
} from "./dates.ts";

// Less than the width and the height of any day.
const PROBE_STEP = 8;

export class MonthCalendar extends WindowControl {
  readonly role = "datepicker";

  get #selectsRanges(): boolean {
    return (this.native.style & dates.MCS_MULTISELECT) !== 0;
  }

  override text(): Promise<string> {
    return this.value();
  }

  /** A range of days is an ISO interval, as in `2031-05-17/2031-05-20`. */
  async value(): Promise<string> {
    const { first, second } = await sendTimes(
      this.native,
      this.#selectsRanges ? dates.MCM_GETSELRANGE : dates.MCM_GETCURSEL,
    );
    const ends = this.#selectsRanges ? [first, second] : [first];
    const days = ends.map((end) => `${fromSystemTime(end).toPlainDate()}`);
    return [...new Set(days)].join("/");
  }

  /** The program is not told of a day that a message selects. That only turns to the month, and the day is clicked. */
  async replaceText(text: string, input: Input): Promise<void> {
    const range = await rangeOf(this.native, dates.MCM_GETRANGE);
    const moment = withIso(Temporal.Now.plainDateTimeISO(), text, "date");
    const day = fitted(moment, range, "date").toPlainDate();
    const before = await this.value();
    if (before === text) return;
    const neighbour = [day.add({ days: 1 }), day.subtract({ days: 1 })]
      .find((other) =>
        other.month === day.month &&
        other.equals(clamped(other.toPlainDateTime(), range))
      );
    await this.#select([neighbour ?? day]);
    try {
      await input.click(await this.#areaOf(day));
    } catch (error) {
      await this.#select(
        before.split("/").map((end) => Temporal.PlainDate.from(end)),
      );
      throw error;
    }
  }

  async #select(days: readonly Temporal.PlainDate[]): Promise<void> {
    await sendTimes(
      this.native,
      this.#selectsRanges ? dates.MCM_SETSELRANGE : dates.MCM_SETCURSEL,
      0,
      [days[0]!, days.at(-1)!].map((day) => day.toPlainDateTime()),
    );
  }

  /** Before version 6 no message gives a day's place, so the calendar is searched for it. */
  async #areaOf(day: Temporal.PlainDate): Promise<Area> {
    const { native } = this;
    const { right, bottom } = logicalClientRect(native.id);
    const along = (length: number): number[] =>
      Array.from({ length: length / PROBE_STEP }, (_, at) => at * PROBE_STEP);
    const points = along(bottom).flatMap((y) =>
      along(right).map((x) => ({ x, y }))
    );
    // The size of the struct's first version, which every calendar takes.
    const cbSize = dates.MCHITTESTINFO.offsets.rc;
    const hits = await sendStructs(
      native,
      dates.MCM_HITTEST,
      dates.MCHITTESTINFO,
      points.map((pt) => [0, { cbSize, pt }]),
    );
    const onDay = points.filter((_, at) => {
      const { uHit, st } = hits[at]!.struct;
      return uHit === dates.MCHT_CALENDARDATE && day.equals(fromSystemTime(st));
    });
    const middle = onDay[onDay.length >> 1];
    const area = itemArea(
      native,
      edgesAround(onDay.filter(({ y }) => y === middle?.y)),
    );
    if (!area) throw new NotReady(`it does not show ${day}`);
    return area;
  }
}
