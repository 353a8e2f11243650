import { DISPID_PROPERTYPUT, DISPPARAMS } from "../../win32/oaidl.ts";
import {
  VARIANT,
  VT_BYREF,
  VT_DISPATCH,
  VT_NULL,
  VT_UNKNOWN,
  VT_VARIANT,
} from "../../win32/oleaut32.ts";
import { writePointer } from "../native.ts";
import { ByRef, NamedArguments } from "../values/markers.ts";
import { readVariant, type Wrap } from "../values/read.ts";
import { ComVariant } from "../values/typed.ts";
import {
  clear,
  offsetOf,
  setType,
  typeOf,
  type Variant,
  variantAt,
} from "../values/variant.ts";
import { type Unwrap, writeVariant } from "../values/write.ts";

/** The arguments of a call that we make, laid out for `IDispatch::Invoke`. */
export class Outgoing implements Disposable {
  readonly names: string[];
  /** In COM's order: a property's new value, the named ones, and the rest in reverse. */
  readonly #values: unknown[];
  readonly #isPut: boolean;
  readonly #positionalCount: number;
  /** A VARIANT for each argument, and after those one for the target of each reference. */
  readonly #memory: DataView<ArrayBuffer>;
  readonly #references: [ByRef, Variant, type: number][] = [];

  /** With `isPut`, the last of `args` is the property's new value. */
  constructor(args: readonly unknown[], isPut: boolean) {
    const positional = [...args];
    const newValue = isPut ? [positional.pop()] : [];
    const named = positional.at(-1) instanceof NamedArguments
      ? (positional.pop() as NamedArguments).values
      : {};
    this.names = Object.keys(named);
    this.#isPut = isPut;
    this.#positionalCount = positional.length;
    this.#values = [
      ...newValue,
      ...Object.values(named),
      ...positional.reverse(),
    ];
    const variants = this.#values.length + this.#values.filter(isByRef).length;
    this.#memory = variants === 0
      ? NO_VARIANTS
      : new DataView(new ArrayBuffer(variants * VARIANT.size));
  }

  /** Converts the values, and returns the `DISPPARAMS`. `ids` belong to `names`. */
  prepare(ids: readonly number[], unwrap: Unwrap): Uint8Array {
    if (this.#values.length === 0) return NO_PARAMETERS;
    this.#values.forEach((value, index) => {
      const variant = variantAt(this.#memory, index);
      if (isByRef(value)) this.#writeReference(variant, value, unwrap);
      else writeVariant(variant, value, unwrap);
    });
    const named = this.#isPut ? [DISPID_PROPERTYPUT, ...ids] : ids;
    const parameters = DISPPARAMS.create({
      rgvarg: this.#memory,
      cArgs: this.#values.length,
    });
    if (named.length > 0) {
      DISPPARAMS.assign(parameters, {
        rgdispidNamedArgs: new Int32Array(named),
        cNamedArgs: named.length,
      });
    }
    return parameters.bytes;
  }

  #writeReference(variant: Variant, reference: ByRef, unwrap: Unwrap): void {
    const target = variantAt(
      this.#memory,
      this.#values.length + this.#references.length,
    );
    const { value, type: exact } = reference;
    writeVariant(target, exact ? new ComVariant(exact, value) : value, unwrap);
    const type = reference.typed ? typeOf(target) : VT_VARIANT;
    if (type <= VT_NULL) {
      throw new TypeError(
        `Cannot pass a typed ByRef of ${reference.value}: its starting value must show the type`,
      );
    }
    this.#references.push([reference, target, type]);
    const offset = type === VT_VARIANT ? 0 : offsetOf(type);
    const pointer = Deno.UnsafePointer.offset(
      Deno.UnsafePointer.of(target)!,
      offset,
    );
    setType(variant, VT_BYREF | type);
    writePointer(variant, VARIANT.offsets.value, pointer);
  }

  /** Whether the property's new value is an object. Known once prepared. */
  get putsObject(): boolean {
    return [VT_DISPATCH, VT_UNKNOWN].includes(
      typeOf(variantAt(this.#memory, 0)),
    );
  }

  /** Gives each `ByRef` what the server left in it. */
  readBack(wrap: Wrap): void {
    for (const [reference, target, type] of this.#references) {
      // A decimal that the server stores overwrites the VARIANT's type.
      if (type !== VT_VARIANT) setType(target, type);
      reference.value = readVariant(target, wrap);
    }
  }

  /** How the caller knows the argument at COM's `index`: by its position from 1, or by its name. */
  identify(index: number): number | string | undefined {
    const { length } = this.#values;
    if (index >= length) return undefined;
    if (index >= length - this.#positionalCount) return length - index;
    return this.names[this.#isPut ? index - 1 : index] ??
      this.#positionalCount + 1;
  }

  [Symbol.dispose](): void {
    const count = this.#memory.byteLength / VARIANT.size;
    for (let index = 0; index < count; index++) {
      clear(variantAt(this.#memory, index));
    }
  }
}

const NO_VARIANTS = new DataView(new ArrayBuffer(0));
const NO_PARAMETERS = new Uint8Array(DISPPARAMS.size);

function isByRef(value: unknown): value is ByRef {
  return value instanceof ByRef;
}
