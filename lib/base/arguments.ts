import { nearMiss, OPTION_NAMES } from "./option_names.ts";
import { quote } from "./text.ts";

export function invalidArgument(
  name: string,
  value: unknown,
  expected: string,
): TypeError {
  const shown = Deno.inspect(value);
  return new TypeError(
    `Cannot use ${shown} as ${name}: it must be ${expected}`,
  );
}

/** Throws a `RangeError` for a number that is not valid, and a `TypeError` for anything else. */
export function checkNumber(
  value: unknown,
  isValid: (value: number) => boolean,
  message: (shown: string) => string,
): asserts value is number {
  const isNumber = typeof value === "number";
  if (isNumber && isValid(value)) return;
  throw new (isNumber ? RangeError : TypeError)(message(Deno.inspect(value)));
}

/** Whether `value` is an object of names and values, rather than a list, a RegExp or the like. */
export function isRecord(value: unknown): value is object {
  if (typeof value !== "object" || !value || Symbol.iterator in value) {
    return false;
  }
  // A RegExp or a promise has no keys, and would pass for empty options.
  return Object.keys(value).length > 0 ||
    Object.prototype.toString.call(value) === "[object Object]";
}

/** Names the options in a message, or makes the message from the unknown key. */
type Subject = string | ((unknownKey?: string) => string);

/** Throws a `TypeError` unless `options` is an object with only `known` keys. */
export function checkOptions(
  options: unknown,
  known: readonly string[],
  subject: Subject,
): void {
  if (!isRecord(options)) throw optionsError(options, known, subject);
  const key = Object.keys(options).find((key) => !known.includes(key));
  if (key !== undefined) throw optionsError(options, known, subject, key);
}

const warnings = new Set<string>();

/**
 * As {@linkcode checkOptions}, for the functions whose callers may share one
 * object among calls. Only a near miss is an error. Another function's option
 * passes, and any other key gives one warning.
 */
export function checkOptionsLeniently(
  options: unknown,
  known: readonly string[],
  subject: string,
): void {
  // An AbortController, for one, has its `signal` from its prototype.
  const isUsable = isRecord(options) ||
    options instanceof Object && known.some((key) => key in options);
  if (!isUsable) throw optionsError(options, known, subject);
  for (const key of Object.keys(options)) {
    if (known.includes(key) || OPTION_NAMES.has(key)) continue;
    if (nearMiss(key, known)) throw optionsError(options, known, subject, key);
    const warning = `winrig: ignoring ${quote(key)} in ${subject}: ` +
      `it is not one of ${known.join(", ")}`;
    if (!warnings.has(warning)) console.warn(warning);
    warnings.add(warning);
  }
}

function optionsError(
  options: unknown,
  known: readonly string[],
  subject: Subject,
  key?: string,
): TypeError {
  const meant = key && nearMiss(key, known);
  const hint = meant ? `. Did you mean ${quote(meant)}?` : "";
  if (typeof subject !== "string") return new TypeError(subject(key) + hint);
  return invalidArgument(
    subject,
    // The other values may be secrets.
    key === undefined ? options : { [key]: Reflect.get(Object(options), key) },
    `an object with any of ${known.join(", ")}${hint}`,
  );
}
