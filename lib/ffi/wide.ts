import { quote } from "../base/text.ts";

/**
 * Encodes text as NUL-terminated UTF-16, for an `LPCWSTR` parameter.
 *
 * @throws {TypeError} If it has a NUL, where Windows would stop reading.
 * @example
 * ```ts
 * import { toWide } from "@winrig/winrig/ffi";
 *
 * console.log(toWide("Hi")); // Uint16Array [ 72, 105, 0 ]
 * ```
 */
export function toWide(text: string): Uint16Array {
  if (typeof text !== "string") {
    const shown = Deno.inspect(text);
    throw new TypeError(
      `Cannot pass ${shown} to Windows as text: it is not a string`,
    );
  }
  const nul = text.indexOf("\0");
  if (nul !== -1) {
    throw new TypeError(
      `Cannot pass ${quote(text)} to Windows: it has a NUL at index ${nul}`,
    );
  }
  const units = new Uint16Array(text.length + 1);
  for (let index = 0; index < text.length; index++) {
    units[index] = text.charCodeAt(index);
  }
  return units;
}

// Few enough for one call's arguments.
const CHUNK_LENGTH = 4096;

/**
 * Decodes UTF-16 from a buffer or native memory: `length` code units, or up to
 * the first NUL. Lone surrogates are kept, since Windows allows them in names.
 *
 * @example
 * ```ts
 * import { fromWide } from "@winrig/winrig/ffi";
 *
 * console.log(fromWide(new Uint16Array([72, 105, 0, 33]))); // Hi
 * ```
 */
export function fromWide(
  source: Uint16Array | Deno.PointerObject,
  length?: number,
): string {
  const units = source instanceof Uint16Array
    ? source
    : unitsAt(source, length);
  const nul = length ?? units.indexOf(0);
  const end = nul === -1 ? units.length : nul;
  let text = "";
  for (let start = 0; start < end; start += CHUNK_LENGTH) {
    const chunk = units.subarray(start, Math.min(start + CHUNK_LENGTH, end));
    text += Reflect.apply(String.fromCharCode, null, chunk);
  }
  return text;
}

function unitsAt(pointer: Deno.PointerObject, length?: number): Uint16Array {
  const view = new Deno.UnsafePointerView(pointer);
  if (length === undefined) {
    length = 0;
    while (view.getUint16(length * 2) !== 0) length++;
  }
  const units = new Uint16Array(length);
  if (length > 0) view.copyInto(units);
  return units;
}
