/** The error for an invalid argument. Pass `RangeError` if only its value is wrong. */
export function invalidArgument(
  name: string,
  value: unknown,
  expected: string,
  ErrorType: new (message: string) => Error = TypeError,
): Error {
  return new ErrorType(
    `Cannot use ${Deno.inspect(value)} as ${name}: it must be ${expected}`,
  );
}

/** Throws unless `value` is a whole number from `min` to `max`. */
export function checkInteger(
  name: string,
  value: unknown,
  min: number,
  max: number,
): void {
  const expected = `a whole number from ${min} to ${max}`;
  if (typeof value !== "number") throw invalidArgument(name, value, expected);
  if (!Number.isInteger(value) || value < min || value > max) {
    throw invalidArgument(name, value, expected, RangeError);
  }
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
