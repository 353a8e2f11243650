/** A C scalar, spelled as `Deno.dlopen` spells it. */
export type Scalar =
  | "u8"
  | "i8"
  | "u16"
  | "i16"
  | "u32"
  | "i32"
  | "f32"
  | "f64"
  | "u64"
  | "i64"
  | "usize"
  | "isize"
  | "pointer";

/** The size, alignment and encoding of a C type on x64. */
export interface Layout<Value = unknown, Input = Value> {
  /** `sizeof`, in bytes. */
  readonly size: number;
  /** `alignof`, in bytes. */
  readonly alignment: number;
  /** Decodes the value at `offset`. */
  read(view: DataView, offset: number): Value;
  /** Encodes `value` at `offset`. `label` names the field in errors. */
  write(view: DataView, offset: number, value: Input, label: string): void;
}

/** What a field can be: a scalar, a struct, a union or an array. */
export type FieldType = Scalar | Layout<unknown, never>;

/** What reading a field of type `T` gives. */
export type ValueOf<T extends FieldType> = T extends "pointer"
  ? Deno.PointerValue
  : T extends "u64" | "i64" | "usize" | "isize" ? bigint
  : T extends Scalar ? number
  : T extends { read(view: DataView, offset: number): infer Value } ? Value
  : never;

/** What a field of type `T` accepts. A pointer also takes a buffer, and keeps it alive. */
export type InputOf<T extends FieldType> = T extends "pointer"
  ? Deno.PointerValue | ArrayBufferView
  : T extends Scalar ? ValueOf<T>
  : T extends {
    write(
      view: DataView,
      offset: number,
      value: infer Input,
      label: string,
    ): void;
  } ? Input
  : never;

type Accessor =
  | `${"Uint" | "Int"}${8 | 16 | 32}`
  | `Float${32 | 64}`
  | `Big${"Uint" | "Int"}64`;

function numeric(accessor: Accessor, size: number): Layout {
  const expected = accessor.startsWith("Big") ? "bigint" : "number";
  const isFloat = accessor.startsWith("Float");
  // Either sign is accepted, as in C: flags built with `|` can come out negative.
  const [min, limit] = [-(2 ** (size * 8 - 1)), 2 ** (size * 8)];
  const [get, set] = [`get${accessor}`, `set${accessor}`] as const;
  return {
    size,
    alignment: size,
    read: (view, offset) => view[get](offset, true),
    write(view, offset, input, label): void {
      const value = input as number;
      if (
        expected === "bigint"
          ? typeof input !== "bigint"
          : typeof input !== "number"
      ) {
        const shown = Deno.inspect(input);
        throw new TypeError(
          `Cannot set ${label} to ${shown}: it takes a ${expected}`,
        );
      }
      const whole = expected === "bigint" || Number.isInteger(value);
      if (!isFloat && !(whole && value >= min && value < limit)) {
        throw new RangeError(
          `Cannot set ${label} to ${value}: it takes a ${size * 8}-bit integer`,
        );
      }
      view[set](offset, value as never, true);
    },
  };
}

// An address alone does not keep its buffer from being collected.
const pointees = new WeakMap<ArrayBufferLike, Map<number, ArrayBufferView>>();

function retain(
  holder: ArrayBufferLike,
  at: number,
  pointee: ArrayBufferView,
): void {
  pointees.set(holder, (pointees.get(holder) ?? new Map()).set(at, pointee));
}

/** Copies `source` into `view`, along with its references to the buffers it points at. */
export function copyBytes(
  source: Uint8Array,
  view: DataView,
  offset: number,
): void {
  const start = view.byteOffset + offset;
  new Uint8Array(view.buffer, start, source.length).set(source);
  for (const [at, pointee] of [...pointees.get(source.buffer) ?? []]) {
    const inside = at - source.byteOffset;
    if (inside >= 0 && inside < source.length) {
      retain(view.buffer, start + inside, pointee);
    }
  }
}

const pointer: Layout<Deno.PointerValue, Deno.PointerValue | ArrayBufferView> =
  {
    size: 8,
    alignment: 8,
    read: (view, offset) =>
      Deno.UnsafePointer.create(view.getBigUint64(offset, true)),
    write(view, offset, value, label): void {
      if (ArrayBuffer.isView(value)) {
        retain(view.buffer, view.byteOffset + offset, value);
        value = Deno.UnsafePointer.of(value);
      } else if (!isPointer(value)) {
        const shown = Deno.inspect(value);
        throw new TypeError(
          `Cannot set ${label} to ${shown}: it takes a pointer, a buffer or null`,
        );
      }
      const address = value === null ? 0n : Deno.UnsafePointer.value(value);
      view.setBigUint64(offset, address, true);
    },
  };

/** Whether `value` is null or one of Deno's opaque pointer objects. */
export function isPointer(value: unknown): value is Deno.PointerValue {
  return value === null ||
    (typeof value === "object" && Object.getPrototypeOf(value) === null);
}

const scalars: Record<Scalar, Layout> = {
  u8: numeric("Uint8", 1),
  i8: numeric("Int8", 1),
  u16: numeric("Uint16", 2),
  i16: numeric("Int16", 2),
  u32: numeric("Uint32", 4),
  i32: numeric("Int32", 4),
  f32: numeric("Float32", 4),
  f64: numeric("Float64", 8),
  u64: numeric("BigUint64", 8),
  i64: numeric("BigInt64", 8),
  usize: numeric("BigUint64", 8),
  isize: numeric("BigInt64", 8),
  pointer,
};

export function layoutOf(type: FieldType): Layout {
  const layout = typeof type === "string" ? scalars[type] : type;
  if (typeof layout?.read === "function") return layout as Layout;
  throw new TypeError(
    `Cannot lay out ${
      Deno.inspect(type)
    }: a field is a struct, a union, an array or one of ${
      Object.keys(scalars).join(", ")
    }`,
  );
}
