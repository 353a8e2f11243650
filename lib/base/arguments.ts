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

/**
 * Throws a `TypeError` unless `options` is an object with only `known` keys.
 * `subject` names it in the message, or makes the message from the unknown key.
 */
export function checkOptions(
  options: unknown,
  known: readonly string[],
  subject: string | ((unknownKey?: string) => string),
): void {
  let unknownKey;
  if (isRecord(options)) {
    unknownKey = Object.keys(options).find((key) => !known.includes(key));
    if (unknownKey === undefined) return;
  }
  throw typeof subject === "string"
    ? invalidArgument(
      subject,
      options,
      `an object with any of ${known.join(", ")}`,
    )
    : new TypeError(subject(unknownKey));
}
