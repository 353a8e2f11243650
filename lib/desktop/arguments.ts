import { checkNumber } from "../base/arguments.ts";

export function checkInteger(
  name: string,
  value: unknown,
  min: number,
  max: number,
): void {
  const isValid = (n: number): boolean =>
    Number.isInteger(n) && n >= min && n <= max;
  checkNumber(
    value,
    isValid,
    (shown) =>
      `Cannot use ${shown} as ${name}: it must be a whole number from ${min} to ${max}`,
  );
}

export function checkId(name: string, value: unknown): void {
  checkInteger(name, value, 1, 0xffffffff);
}

export const BOUNDS_KEYS = ["x", "y", "width", "height"] as const;

export function checkCoordinates(
  values: { [Key in typeof BOUNDS_KEYS[number]]?: number },
): void {
  for (const key of BOUNDS_KEYS) {
    const min = key === "x" || key === "y" ? -0x8000 : 1;
    if (values[key] !== undefined) checkInteger(key, values[key], min, 0x7fff);
  }
}
