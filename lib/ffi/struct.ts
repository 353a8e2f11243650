import {
  copyBytes,
  type FieldType,
  type InputOf,
  type Layout,
  layoutOf,
  type ValueOf,
} from "./layout.ts";

/** The fields of a struct or union, in the order of the C declaration. */
export type Fields = Record<string, FieldType>;

/** A struct in memory. Its fields read and write `bytes`, which is what a native call takes. */
export type Struct<F extends Fields> =
  & { -readonly [Name in keyof F]: ValueOf<F[Name]> }
  & { readonly bytes: Uint8Array };

/** Values for some of a struct's fields. */
export type StructInit<F extends Fields> = {
  [Name in keyof F]?: InputOf<F[Name]>;
};

/** The layout of a struct or union, and the way to make and read one. */
export interface StructType<F extends Fields = Fields>
  extends Layout<Struct<F>, StructInit<F>> {
  /** The name in the C headers; `undefined` for an anonymous member. */
  readonly name: string | undefined;
  /** The fields as they were declared. */
  readonly fields: F;
  /** `offsetof` each field, in bytes. */
  readonly offsets: Readonly<Record<keyof F, number>>;
  /** Allocates one, zeroed but for `init`. */
  create(init?: StructInit<F>): Struct<F>;
  /** Sets several fields. Unlike plain assignment, it is typed to take buffers for pointers. */
  assign(struct: Struct<F>, values: StructInit<F>): void;
  /** Views memory as the `index`th struct in it, without copying. Throws a `RangeError` if it does not fit. */
  at(memory: ArrayBufferView | Deno.PointerObject, index?: number): Struct<F>;
}

/**
 * Declares a C struct, with the offsets and padding of x64.
 *
 * @throws {TypeError} If a field's name or type is invalid.
 * @example
 * ```ts
 * import { defineStruct } from "@winrig/winrig/ffi";
 *
 * const POINT = defineStruct("POINT", { x: "i32", y: "i32" });
 * const point = POINT.create({ x: 3 });
 * point.y = 4;
 * console.log(point.bytes); // pass this as a "buffer" parameter
 * ```
 */
export function defineStruct<const F extends Fields>(
  name: string,
  fields: F,
): StructType<F> {
  return aggregate("struct", name, fields);
}

/** Declares a C union: every field starts at offset 0. Used like {@linkcode defineStruct}. */
export function defineUnion<const F extends Fields>(
  name: string,
  fields: F,
): StructType<F> {
  return aggregate("union", name, fields);
}

/** A struct that is an anonymous member in C. Here it sits under a field name of your choice. */
export function structOf<const F extends Fields>(fields: F): StructType<F> {
  return aggregate("struct", undefined, fields);
}

/** A union that is an anonymous member in C. Here it sits under a field name of your choice. */
export function unionOf<const F extends Fields>(fields: F): StructType<F> {
  return aggregate("union", undefined, fields);
}

interface Member {
  readonly layout: Layout;
  readonly offset: number;
}

function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

function aggregate<F extends Fields>(
  kind: "struct" | "union",
  name: string | undefined,
  fields: F,
): StructType<F> {
  const title = name ?? kind;
  const members = new Map<string, Member>();
  let end = 0;
  let alignment = 1;
  for (const [field, type] of Object.entries(fields)) {
    // JavaScript would move a field named like an index to the front.
    if (field === "bytes" || /^\d/.test(field)) {
      throw new TypeError(
        `Cannot define ${title}: a field cannot be named "${field}"`,
      );
    }
    const layout = layoutOf(type);
    const offset = kind === "union" ? 0 : alignUp(end, layout.alignment);
    members.set(field, { layout, offset });
    end = Math.max(end, offset + layout.size);
    alignment = Math.max(alignment, layout.alignment);
  }
  const size = alignUp(end, alignment);

  // Built on first use, so that importing many declarations stays cheap.
  let View: ViewClass | undefined;
  const over = (buffer: ArrayBufferLike, offset: number): Struct<F> => {
    View ??= viewClass(title, members);
    return new View(new Uint8Array(buffer, offset, size)) as Struct<F>;
  };

  const type: StructType<F> = {
    name,
    fields,
    size,
    alignment,
    offsets: Object.fromEntries(
      [...members].map(([field, { offset }]) => [field, offset]),
    ) as Record<keyof F, number>,
    read: (view, offset) => over(view.buffer, view.byteOffset + offset),
    write(view, offset, values, label): void {
      if (View && values instanceof View) {
        return copyBytes(values.bytes, view, offset);
      }
      if (typeof values !== "object" || values === null) {
        throw new TypeError(
          `Cannot set ${label} to ${Deno.inspect(values)}: it takes an object`,
        );
      }
      for (const [field, value] of Object.entries(values)) {
        const member = members.get(field);
        if (!member) {
          throw new TypeError(`Cannot set ${label}.${field}: no such field`);
        }
        if (value === undefined) continue;
        member.layout.write(
          view,
          offset + member.offset,
          value,
          `${label}.${field}`,
        );
      }
    },
    create(init): Struct<F> {
      const struct = over(new ArrayBuffer(size), 0);
      if (init) type.assign(struct, init);
      return struct;
    },
    assign({ bytes }, values): void {
      type.write(new DataView(bytes.buffer), bytes.byteOffset, values, title);
    },
    at(memory, index = 0): Struct<F> {
      const offset = index * size;
      if (!ArrayBuffer.isView(memory)) {
        return over(
          Deno.UnsafePointerView.getArrayBuffer(memory, size, offset),
          0,
        );
      }
      if (offset < 0 || offset + size > memory.byteLength) {
        throw new RangeError(
          `Cannot read ${title} at byte ${offset}: it takes ${size} bytes, and the buffer has ${memory.byteLength}`,
        );
      }
      return over(memory.buffer, memory.byteOffset + offset);
    },
  };
  return type;
}

type ViewClass = new (bytes: Uint8Array) => { readonly bytes: Uint8Array };

function viewClass(title: string, members: Map<string, Member>): ViewClass {
  return class View {
    readonly #view: DataView;

    constructor(readonly bytes: Uint8Array) {
      this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      // A misspelled field then throws, instead of becoming a plain property.
      Object.freeze(this);
    }

    static {
      for (const [field, { layout, offset }] of members) {
        const label = `${title}.${field}`;
        Object.defineProperty(this.prototype, field, {
          get(this: View): unknown {
            return layout.read(this.#view, offset);
          },
          set(this: View, value: unknown): void {
            layout.write(this.#view, offset, value, label);
          },
        });
      }
    }
  };
}
