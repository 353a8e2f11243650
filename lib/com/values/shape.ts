// A COM array has a lower bound for each dimension. A JavaScript array has no
// place for those, so they are kept beside it.

export interface Dimension {
  readonly lowerBound: number;
  readonly length: number;
}

const knownBounds = new WeakMap<object, readonly number[]>();

/**
 * Sets the lower bound of each dimension of an array that is passed to COM, and
 * so its number of dimensions. Returns the same array.
 *
 * @throws {RangeError} Unless the bounds are 32-bit integers.
 * @example
 * ```ts
 * import { withLowerBounds } from "@winrig/winrig";
 *
 * const cells = withLowerBounds([["a", "b"], ["c", "d"]], [1, 1]); // as Excel's are
 * const lists = withLowerBounds([["a", "b"], ["c", "d"]], [0]); // an array of arrays
 * ```
 */
export function withLowerBounds<T extends readonly unknown[] | Uint8Array>(
  array: T,
  lowerBounds: readonly number[],
): T {
  if (!Array.isArray(array) && !ArrayBuffer.isView(array)) {
    throw new TypeError(
      `Cannot give bounds to ${Deno.inspect(array)}: it is not an array`,
    );
  }
  if (
    !Array.isArray(lowerBounds) || lowerBounds.length === 0 ||
    lowerBounds.some((bound) => bound !== (Number(bound) | 0))
  ) {
    const shown = Deno.inspect(lowerBounds);
    throw new RangeError(
      `Cannot use the lower bounds ${shown}: give one 32-bit integer for each dimension`,
    );
  }
  knownBounds.set(array, [...lowerBounds]);
  return array;
}

/**
 * The lower bound of each dimension of an array in COM: `[1, 1]` for an Excel
 * range's values. Defaults to 0.
 */
export function lowerBoundsOf(
  array: readonly unknown[] | Uint8Array,
): number[] {
  return [...knownBounds.get(array) ?? (isTable(array) ? [0, 0] : [0])];
}

/** Rows of one length are taken for two dimensions, unless a row has bounds of its own. */
function isTable(rows: ArrayLike<unknown>): boolean {
  if (!Array.isArray(rows) || !Array.isArray(rows[0])) return false;
  const { length } = rows[0];
  for (const row of rows) {
    if (!Array.isArray(row) || row.length !== length || knownBounds.has(row)) {
      return false;
    }
  }
  return true;
}

/** The dimensions that `array` has in COM, outermost first. */
export function dimensionsOf(array: ArrayLike<unknown>): Dimension[] {
  let level: unknown = array;
  return lowerBoundsOf(array as unknown[]).map((lowerBound) => {
    const length = (level as unknown[] | undefined)?.length ?? 0;
    level = (level as unknown[] | undefined)?.[0];
    if (lowerBound + length - 1 < 2 ** 31) return { lowerBound, length };
    throw new RangeError(
      `Cannot pass ${length} elements from index ${lowerBound}: the last index needs more than 32 bits`,
    );
  });
}

/** Visits each element with its index in the SAFEARRAY's data, where the first index varies fastest. */
export function forEachElement(
  array: unknown,
  [dimension, ...inner]: readonly Dimension[],
  visit: (element: unknown, place: number) => void,
  start = 0,
  stride = 1,
): void {
  const { length } = dimension!;
  if (!Array.isArray(array) || array.length !== length) {
    throw new TypeError(
      "Cannot pass an array with several dimensions: its rows must be arrays of one length",
    );
  }
  for (let index = 0; index < length; index++) {
    const place = start + index * stride;
    if (inner.length === 0) visit(array[index], place);
    else forEachElement(array[index], inner, visit, place, stride * length);
  }
}

/** The reverse of {@linkcode forEachElement}: nested arrays, from the element at each place. */
export function nest(
  [dimension, ...inner]: readonly Dimension[],
  elementAt: (place: number) => unknown,
  start = 0,
  stride = 1,
): unknown[] {
  const { length } = dimension!;
  return Array.from({ length }, (_, index) => {
    const place = start + index * stride;
    return inner.length === 0
      ? elementAt(place)
      : nest(inner, elementAt, place, stride * length);
  });
}
