// The text that a date picker takes and gives, as HTML's date and time inputs do.
import { quote } from "../../base/text.ts";
import { Impossible } from "./errors.ts";

/** Which parts of a moment a picker shows. */
export type DateParts = "date" | "time" | "date and time";

const DATE = String.raw`\d{4}-\d\d-\d\d`;
const TIME = String.raw`\d\d:\d\d(:[0-5]\d)?`;

const FORMS: Record<DateParts, { pattern: RegExp; example: string }> = {
  "date": { pattern: new RegExp(`^${DATE}$`), example: "2031-05-17" },
  "time": { pattern: new RegExp(`^${TIME}$`), example: "14:30" },
  "date and time": {
    pattern: new RegExp(`^${DATE}T${TIME}$`),
    example: "2031-05-17T14:30",
  },
};

// Some languages put a dot in a time, but that cannot be told from a date.
const SHOWN_TIME = /\d\d?:\d\d(:\d\d)?/;

/** Judges by what a picker shows, since it does not tell its format. */
export function partsShown(text: string): DateParts {
  if (!SHOWN_TIME.test(text)) return "date";
  return /\d/.test(text.replace(SHOWN_TIME, "")) ? "date and time" : "time";
}

/** Seconds are left out if they are 0. */
export function toIso(
  moment: Temporal.PlainDateTime,
  parts: DateParts,
): string {
  const date = `${moment.toPlainDate()}`;
  const time = moment.toPlainTime()
    .toString({ smallestUnit: moment.second ? "second" : "minute" });
  return { date, time, "date and time": `${date}T${time}` }[parts];
}

/** `moment`, with the `parts` that `text` gives. */
export function withIso(
  moment: Temporal.PlainDateTime,
  text: string,
  parts: DateParts,
): Temporal.PlainDateTime {
  const { pattern, example } = FORMS[parts];
  if (!pattern.test(text)) {
    throw new Impossible(
      `it takes a ${parts} such as "${example}", and not ${quote(text)}`,
      TypeError,
    );
  }
  try {
    if (parts === "time") return moment.withPlainTime(text);
    const given = Temporal.PlainDateTime.from(text);
    return parts === "date" ? given.withPlainTime(moment) : given;
  } catch {
    throw new Impossible(`there is no such ${parts} as ${text}`, RangeError);
  }
}

export function showsSeconds(text: string): boolean {
  return SHOWN_TIME.exec(text)?.[1] !== undefined;
}
