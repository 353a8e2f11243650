// A DatePicker gives its date in its own culture's format, and does not say which that is.
import { UnsupportedPlatformError } from "../../../base/errors.ts";
import { quote } from "../../../base/text.ts";
import { Impossible } from "../../model/errors.ts";

const pad = (number: number, length: number): string =>
  `${number}`.padStart(length, "0");

/** Whether dates of the user's own culture start with the day. */
function startsWithDay(): boolean {
  return new Intl.DateTimeFormat().formatToParts(0)[0]?.type === "day";
}

/** The ISO dates that a date and time may stand for: one, two if day and month cannot be told apart, or none. */
export function datesIn(text: string, isDayFirst = startsWithDay()): string[] {
  const match = text.match(/^\D*(\d+)(\D+)(\d+)\D+(\d+)/);
  if (!match) return [];
  const [, first, separator, second, third] = match;
  const [a, b, c] = [first, second, third].map(Number) as [
    number,
    number,
    number,
  ];
  const iso = (year: number, month: number, day: number): string[] =>
    month <= 12 ? [`${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`] : [];
  if (first!.length === 4) return iso(a, b, c);
  if (third!.length !== 4) return [];
  const [dayFirst, monthFirst] = [iso(c, b, a), iso(c, a, b)];
  if (a === b || a > 12) return dayFirst;
  if (b > 12) return monthFirst;
  // Only with slashes do some cultures put the month first.
  if (separator !== "/") return dayFirst;
  const looksAmerican = /^[1-9]\d?\/[1-9]\d?\/\d{4} .*[AP]M$/.test(text);
  if (looksAmerican !== isDayFirst) return isDayFirst ? dayFirst : monthFirst;
  return [...dayFirst, ...monthFirst];
}

/** A DatePicker's value as ISO text. `typed` decides between two readings, if it is one of them. */
export function dateOf(value: string, typed?: string): string {
  const dates = value === "" ? [""] : datesIn(value);
  if (dates.length === 1) return dates[0]!;
  if (typed !== undefined && dates.includes(typed)) return typed;
  throw new Impossible(
    `WPF gives its date as ${
      quote(value)
    }, and does not tell in what order; use text()`,
    UnsupportedPlatformError,
  );
}
