// An OLE date is wall time with no zone. Its whole part counts days from
// 30 December 1899, in either direction; its fraction always runs forward.
import { hresults } from "../../ffi/codes.ts";
import { ComErrorValue } from "./markers.ts";

const DAY = 86_400_000;
const EPOCH = Date.UTC(1899, 11, 30);

/**
 * The OLE dates behind values that cannot show them exactly: an hour that
 * daylight saving skips, a fraction of a millisecond, or an impossible date.
 */
const originals = new WeakMap<object, { ole: number; time: number }>();

function checkYear(year: number, shown: () => string): void {
  if (year >= 100 && year <= 9999) return;
  throw new RangeError(
    `Cannot convert the date ${shown()}: COM's dates run from the year 100 to 9999`,
  );
}

/** The OLE date that shows the same local time as `date`. */
export function toOleDate(date: Date): number {
  const original = originals.get(date);
  if (original?.time === date.getTime()) return original.ole;
  checkYear(date.getFullYear(), () => Deno.inspect(date));
  const day = Date.UTC(date.getFullYear(), date.getMonth(), date.getDate());
  const days = (day - EPOCH) / DAY;
  const seconds = (date.getHours() * 60 + date.getMinutes()) * 60 +
    date.getSeconds();
  const fraction = (seconds * 1000 + date.getMilliseconds()) / DAY;
  return days < 0 ? days - fraction : days + fraction;
}

/** The `Date` whose local time is the OLE date `value`, to the nearest millisecond. */
export function fromOleDate(value: number): Date {
  const days = Math.trunc(value);
  const time = Math.round(Math.abs(value - days) * DAY);
  const wall = new Date(EPOCH + days * DAY + time);
  checkYear(wall.getUTCFullYear(), () => `${value}`);
  const date = new Date(
    wall.getUTCFullYear(),
    wall.getUTCMonth(),
    wall.getUTCDate(),
    wall.getUTCHours(),
    wall.getUTCMinutes(),
    wall.getUTCSeconds(),
    wall.getUTCMilliseconds(),
  );
  if (toOleDate(date) !== value) {
    originals.set(date, { ole: value, time: date.getTime() });
  }
  return date;
}

/** As {@linkcode fromOleDate}, but an impossible date is an error value, so that the rest of an array is not lost. */
export function fromOleDateInArray(value: number): Date | ComErrorValue {
  try {
    return fromOleDate(value);
  } catch {
    const error = new ComErrorValue(hresults.DISP_E_OVERFLOW);
    originals.set(error, { ole: value, time: NaN });
    return error;
  }
}

/** The impossible date that an error value was read from, if any. */
export function oleDateBehind(error: ComErrorValue): number | undefined {
  return originals.get(error)?.ole;
}
