// COM's two exact number types, which a JavaScript number would round.
import { inspectAs } from "../inspect.ts";

interface Digits {
  units: bigint;
  scale: number;
}

/** Reads plain decimal notation, dropping only zeros to get down to `maxScale` places. */
function parse(value: unknown, kind: string, maxScale: number): Digits {
  const cannot = `Cannot make a ${kind} of ${Deno.inspect(value)}`;
  const parts = ["string", "number", "bigint"].includes(typeof value) &&
    /^([+-]?\d+)(?:\.(\d+))?$/.exec(`${value}`);
  if (!parts) {
    throw new TypeError(`${cannot}: write it in digits, such as "-12.50"`);
  }
  const [, whole, fraction = ""] = parts;
  if (/[^0]/.test(fraction.slice(maxScale))) {
    throw new RangeError(`${cannot}: it holds ${maxScale} decimal places`);
  }
  const places = fraction.slice(0, maxScale);
  return { units: BigInt(whole + places), scale: places.length };
}

/** `units` divided by ten to the power of `scale`, in plain decimal notation. */
export function formatDigits(units: bigint, scale: number): string {
  const digits = `${units < 0n ? -units : units}`.padStart(scale + 1, "0");
  const point = digits.length - scale;
  return (units < 0n ? "-" : "") + digits.slice(0, point) +
    (scale > 0 ? `.${digits.slice(point)}` : "");
}

/**
 * A `VT_DECIMAL`: up to 96 bits of digits, with up to 28 of them after the point.
 *
 * @example
 * ```ts
 * import { ComDecimal } from "@winrig/winrig";
 *
 * console.log(`${new ComDecimal("0.1000000000000000000000000001")}`);
 * ```
 */
export class ComDecimal {
  /** The digits, without the point. */
  readonly units: bigint;
  /** How many of the digits are after the point. */
  readonly scale: number;

  /** Throws a `RangeError` rather than round, and a `TypeError` for anything but decimal digits. */
  constructor(value: string | number | bigint) {
    const { units, scale } = parse(value, "decimal", 28);
    if (units >= 2n ** 96n || units <= -(2n ** 96n)) {
      throw new RangeError(
        `Cannot make a decimal of ${value}: its digits need more than 96 bits`,
      );
    }
    this.units = units;
    this.scale = scale;
    Object.freeze(this);
  }

  static {
    inspectAs(this, (value) => `ComDecimal ${value}`);
  }

  /** The nearest number, which arithmetic and comparisons use. */
  valueOf(): number {
    return Number(this.toString());
  }

  /** The exact value. */
  toString(): string {
    return formatDigits(this.units, this.scale);
  }

  /** The exact value, as a string. */
  toJSON(): string {
    return this.toString();
  }
}

/**
 * A `VT_CY`: an amount with four decimal places, as Excel gives for a cell
 * formatted as currency.
 *
 * @example
 * ```ts
 * import { ComCurrency } from "@winrig/winrig";
 *
 * console.log(new ComCurrency("19.99").units); // 199900n
 * ```
 */
export class ComCurrency {
  /** The amount in ten-thousandths. */
  readonly units: bigint;

  /** Throws a `RangeError` rather than round, and a `TypeError` for anything but decimal digits. */
  constructor(value: string | number | bigint) {
    const { units, scale } = parse(value, "currency amount", 4);
    this.units = units * 10n ** BigInt(4 - scale);
    if (this.units !== BigInt.asIntN(64, this.units)) {
      throw new RangeError(
        `Cannot make a currency amount of ${value}: it needs more than 64 bits`,
      );
    }
    Object.freeze(this);
  }

  static {
    inspectAs(this, (amount) => `ComCurrency ${amount}`);
  }

  /** The nearest number, which arithmetic and comparisons use. */
  valueOf(): number {
    return Number(this.toString());
  }

  /** The exact amount, without trailing zeros. */
  toString(): string {
    return formatDigits(this.units, 4).replace(/\.?0{1,4}$/, "");
  }

  /** The exact amount, as a string. */
  toJSON(): string {
    return this.toString();
  }
}
