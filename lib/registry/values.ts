import { fromWide, toWide } from "../ffi/wide.ts";
import * as win from "../win32/advapi32_registry.ts";

/**
 * The data of a registry value: a string for `REG_SZ` and `REG_EXPAND_SZ`, a
 * number for `REG_DWORD`, a bigint for `REG_QWORD`, strings for `REG_MULTI_SZ`,
 * and bytes for `REG_BINARY` and anything else.
 */
export type RegistryValue = string | number | bigint | string[] | Uint8Array;

/** The types that a value can be written as. */
export type RegistryValueType =
  | "REG_SZ"
  | "REG_EXPAND_SZ"
  | "REG_MULTI_SZ"
  | "REG_DWORD"
  | "REG_QWORD"
  | "REG_BINARY"
  | "REG_NONE";

/** A value as the registry holds it. */
export interface RawValue {
  readonly type: number;
  readonly data: Uint8Array<ArrayBuffer>;
}

/** Any program can store any bytes under any type. A number of the wrong size stays bytes. */
export function decodeValue({ type, data }: RawValue): RegistryValue {
  const view = new DataView(data.buffer);
  const units = new Uint16Array(data.buffer, 0, data.length >> 1);
  switch (type) {
    case win.REG_SZ:
    case win.REG_EXPAND_SZ:
      return fromWide(units);
    case win.REG_MULTI_SZ: {
      // One NUL ends the last string, and one the list. A third is an empty string.
      const text = fromWide(units, units.length).replace(/\0\0?$/, "");
      return text === "" ? [] : text.split("\0");
    }
    case win.REG_DWORD:
    case win.REG_DWORD_BIG_ENDIAN:
      return data.length === 4
        ? view.getUint32(0, type === win.REG_DWORD)
        : data;
    case win.REG_QWORD:
      return data.length === 8 ? view.getBigUint64(0, true) : data;
    default:
      return data;
  }
}

type Encode = (value: unknown) => ArrayBufferView | undefined;

const TEXT: [string, Encode] = [
  "a string without NULs",
  (value) => isText(value) ? toWide(value) : undefined,
];

const BYTES: [string, Encode] = [
  "a Uint8Array",
  (value) => value instanceof Uint8Array ? value : undefined,
];

const ENCODERS: Record<RegistryValueType, [expected: string, encode: Encode]> =
  {
    REG_SZ: TEXT,
    REG_EXPAND_SZ: TEXT,
    REG_MULTI_SZ: [
      // Most programs take an empty string for the end of the list.
      "an array of strings that are not empty and have no NULs",
      (value) =>
        Array.isArray(value) && [...value].every((item) => isText(item) && item)
          ? Uint16Array.from(
            [...value, ""].flatMap((item) => [...toWide(item)]),
          )
          : undefined,
    ],
    REG_DWORD: [
      "a whole number from 0 to 4294967295 (a bigint gives a REG_QWORD)",
      (value) =>
        isUnsigned(value, 32) ? Uint32Array.of(Number(value)) : undefined,
    ],
    REG_QWORD: [
      "a whole number from 0 to 2n ** 64n - 1n",
      (value) =>
        isUnsigned(value, 64) ? BigUint64Array.of(BigInt(value)) : undefined,
    ],
    REG_BINARY: BYTES,
    REG_NONE: BYTES,
  };

function isText(value: unknown): value is string {
  return typeof value === "string" && !value.includes("\0");
}

function isUnsigned(value: unknown, bits: number): value is number | bigint {
  const isWhole = typeof value === "bigint" || Number.isSafeInteger(value);
  return isWhole && BigInt(value as number) >> BigInt(bits) === 0n;
}

function typeOf(value: unknown): RegistryValueType | undefined {
  if (typeof value === "string") return "REG_SZ";
  if (typeof value === "number") return "REG_DWORD";
  if (typeof value === "bigint") return "REG_QWORD";
  if (Array.isArray(value)) return "REG_MULTI_SZ";
  return value instanceof Uint8Array ? "REG_BINARY" : undefined;
}

/** Throws for what would not be read back as it was given. The value, perhaps a secret, stays out of the message. */
export function encodeValue(
  action: string,
  value: unknown,
  type: RegistryValueType | undefined = typeOf(value),
): RawValue {
  if (type === undefined) {
    throw new TypeError(
      `Cannot ${action}: the value must be a string, a number, a bigint, an array of strings or a Uint8Array`,
    );
  }
  if (!Object.hasOwn(ENCODERS, type)) {
    throw new TypeError(
      `Cannot ${action}: type is ${Deno.inspect(type)}, not one of ${
        Object.keys(ENCODERS).join(", ")
      }`,
    );
  }
  const [expected, encode] = ENCODERS[type];
  const encoded = encode(value);
  if (encoded === undefined) {
    const outOfRange = /WORD$/.test(type) && /WORD$/.test(typeOf(value) ?? "");
    throw new (outOfRange ? RangeError : TypeError)(
      `Cannot ${action}: a ${type} must be ${expected}`,
    );
  }
  const { buffer, byteOffset, byteLength } = encoded;
  const data = new Uint8Array(buffer, byteOffset, byteLength).slice();
  return { type: win[type], data };
}
