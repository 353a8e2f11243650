import {
  type FieldType,
  type InputOf,
  type Layout,
  layoutOf,
  type ValueOf,
} from "./layout.ts";
import { fromWide, toWide } from "./wide.ts";

/**
 * A fixed array, as in `BYTE Data4[8]`. It reads as a read-only list, and is
 * written whole; elements left out become zero.
 *
 * @throws {RangeError} Unless `length` is a whole number, 1 or more.
 * @example
 * ```ts
 * import { arrayOf, defineStruct } from "@winrig/winrig/ffi";
 *
 * const AUTHORITY = defineStruct("SID_IDENTIFIER_AUTHORITY", { Value: arrayOf("u8", 6) });
 * AUTHORITY.create({ Value: [0, 0, 0, 0, 0, 5] });
 * ```
 */
export function arrayOf<const T extends FieldType>(
  type: T,
  length: number,
): Layout<readonly ValueOf<T>[], ArrayLike<InputOf<T>>> {
  if (!Number.isInteger(length) || length < 1) {
    throw new RangeError(
      `Cannot define an array of length ${length}: it must be a whole number, 1 or more`,
    );
  }
  const element = layoutOf(type);
  const size = element.size * length;
  return {
    size,
    alignment: element.alignment,
    // Frozen, because assigning to an element would never reach the bytes.
    read: (view, offset) =>
      Object.freeze(Array.from(
        { length },
        (_, index) =>
          element.read(view, offset + index * element.size) as ValueOf<T>,
      )),
    write(view, offset, values, label): void {
      if (!(values?.length <= length)) {
        throw new RangeError(
          `Cannot set ${label}: it takes a list of at most ${length} elements`,
        );
      }
      const used = values.length * element.size;
      for (let index = 0; index < values.length; index++) {
        const at = offset + index * element.size;
        element.write(view, at, values[index], `${label}[${index}]`);
      }
      new Uint8Array(view.buffer, view.byteOffset + offset, size).fill(0, used);
    },
  };
}

/**
 * A NUL-terminated `WCHAR[length]`, read and written as a string. Writing one
 * that does not fit throws a `RangeError`.
 *
 * @example
 * ```ts
 * import { defineStruct, wideText } from "@winrig/winrig/ffi";
 *
 * const ENTRY = defineStruct("ENTRY", { szName: wideText(32) });
 * ENTRY.create({ szName: "Notepad" });
 * ```
 */
export function wideText(length: number): Layout<string> {
  const units = arrayOf("u16", length);
  return {
    ...units,
    read: (view, offset) =>
      fromWide(new Uint16Array(view.buffer, view.byteOffset + offset, length)),
    write(view, offset, text, label): void {
      const wide = toWide(text);
      if (wide.length > length) {
        throw new RangeError(
          `Cannot set ${label} to ${text.length} characters: it holds ${
            length - 1
          }`,
        );
      }
      units.write(view, offset, wide, label);
    },
  };
}
