// The dates in the messages of a date picker and a month calendar.
import { type StructInit, structOf } from "../../../../ffi/struct.ts";
import * as dates from "../../../../win32/commctrl_dates.ts";
import { Impossible } from "../../../model/errors.ts";
import { type DateParts, toIso } from "../../../model/iso_dates.ts";
import type { NativeWindow } from "../native_window.ts";
import { sendStructs } from "../remote_structs.ts";

type SystemTime = ReturnType<typeof dates.SYSTEMTIME.create>;

const PAIR = structOf({ first: dates.SYSTEMTIME, second: dates.SYSTEMTIME });

export function fromSystemTime(time: SystemTime): Temporal.PlainDateTime {
  return Temporal.PlainDateTime.from({
    year: time.wYear,
    month: time.wMonth,
    day: time.wDay,
    hour: time.wHour,
    minute: time.wMinute,
    second: time.wSecond,
  });
}

function toSystemTime(
  time: Temporal.PlainDateTime,
): StructInit<typeof dates.SYSTEMTIME.fields> {
  return {
    wYear: time.year,
    wMonth: time.month,
    wDayOfWeek: time.dayOfWeek % 7,
    wDay: time.day,
    wHour: time.hour,
    wMinute: time.minute,
    wSecond: time.second,
  };
}

/** Sends a message that takes or gives one `SYSTEMTIME`, or two. */
export async function sendTimes(
  window: NativeWindow,
  message: number,
  wParam = 0,
  times: readonly Temporal.PlainDateTime[] = [],
): Promise<{ result: number; first: SystemTime; second: SystemTime }> {
  const [first = {}, second = {}] = times.map(toSystemTime);
  const [answer] = await sendStructs(window, message, PAIR, [
    [wParam, { first, second }],
  ]);
  const { result, struct } = answer!;
  return { result, first: struct.first, second: struct.second };
}

/** The earliest and the latest moment that a control takes, where it has such limits. */
export interface DateRange {
  readonly min?: Temporal.PlainDateTime;
  readonly max?: Temporal.PlainDateTime;
}

export async function rangeOf(
  window: NativeWindow,
  message: number,
): Promise<DateRange> {
  const { result, first, second } = await sendTimes(window, message);
  return {
    min: result & dates.GDTR_MIN ? fromSystemTime(first) : undefined,
    max: result & dates.GDTR_MAX ? fromSystemTime(second) : undefined,
  };
}

export function clamped(
  moment: Temporal.PlainDateTime,
  { min = moment, max = moment }: DateRange,
): Temporal.PlainDateTime {
  const { compare } = Temporal.PlainDateTime;
  if (compare(moment, min) < 0) return min;
  return compare(moment, max) > 0 ? max : moment;
}

/** `moment`, with only the parts that do not show changed to fit into `range`. */
export function fitted(
  moment: Temporal.PlainDateTime,
  range: DateRange,
  parts: DateParts,
): Temporal.PlainDateTime {
  const nearest = clamped(moment, range);
  if (toIso(nearest, parts) === toIso(moment, parts)) return nearest;
  const { min, max } = range;
  const limits = [
    min && `from ${toIso(min, parts)}`,
    max && `until ${toIso(max, parts)}`,
  ].filter(Boolean).join(" ");
  throw new Impossible(
    `${toIso(moment, parts)} is outside its range, which is ${limits}`,
    RangeError,
  );
}
