/** The error for a bad argument: a RangeError if only its value is wrong. */
export function refusal(
  name: string,
  value: unknown,
  expected: string,
  Refusal: new (message: string) => Error = TypeError,
): Error {
  return new Refusal(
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
  if (typeof value !== "number") throw refusal(name, value, expected);
  if (!Number.isInteger(value) || value < min || value > max) {
    throw refusal(name, value, expected, RangeError);
  }
}

/** Throws unless `value` can be a pid or a window's id. */
export function checkId(name: string, value: unknown): void {
  checkInteger(name, value, 1, 0xffffffff);
}

/** Throws unless `value` is an object literal with none but the `known` keys. */
export function checkKeys(
  name: string,
  value: unknown,
  known: readonly string[],
): void {
  const expected = `an object with any of ${known.join(", ")}`;
  // A misspelled key, or a RegExp in place of a query, would match everything.
  if (
    Object.prototype.toString.call(value) !== "[object Object]" ||
    Object.keys(value as object).some((key) => !known.includes(key))
  ) throw refusal(name, value, expected);
}

export const BOUNDS_KEYS = ["x", "y", "width", "height"] as const;

/** Throws unless each coordinate that is given fits both window systems. */
export function checkCoordinates(
  values: { [Key in typeof BOUNDS_KEYS[number]]?: number },
): void {
  for (const key of BOUNDS_KEYS) {
    const min = key === "x" || key === "y" ? -0x8000 : 1;
    if (values[key] !== undefined) checkInteger(key, values[key], min, 0x7fff);
  }
}
