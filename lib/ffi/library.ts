import { quote } from "../base/text.ts";
import {
  bind,
  type Binding,
  type BoundFunction,
  checkBinding,
} from "./call.ts";
import { addressOf } from "./loader.ts";

/** The functions of a library, by name. */
export type Bindings = Record<string, Binding>;

/** A library's functions, ready to call. */
export type Library<B extends Bindings> = {
  readonly [Name in keyof B]: BoundFunction<B[Name]>;
};

export interface LibraryDeclaration {
  readonly file: string;
  readonly bindings: Bindings;
}

const declarations = new WeakMap<object, LibraryDeclaration>();

/**
 * Declares functions of a native library. Nothing is loaded, and no permission
 * is needed, until one is used. `file` is an absolute path or a bare name; a
 * bare DLL name is loaded from the system directory and from nowhere else.
 *
 * @throws {TypeError} If `file` is a relative path.
 * @example
 * ```ts
 * import { defineLibrary } from "@winrig/winrig/ffi";
 *
 * const kernel32 = defineLibrary("kernel32.dll", {
 *   SetErrorMode: { parameters: ["u32"], result: "u32" },
 *   CloseHandle: { parameters: ["usize"], result: "i32", fails: "zero" },
 * });
 * ```
 */
export function defineLibrary<const B extends Bindings>(
  file: string,
  bindings: B,
): Library<B> {
  if (!/^([^\\/:\0]+|([a-z]:[\\/]|\\\\|\/)[^\0]+)$/i.test(file)) {
    throw new TypeError(
      `Cannot define the library ${
        quote(file)
      }: give a bare name or an absolute path`,
    );
  }
  const library = {};
  for (const [key, binding] of Object.entries(bindings)) {
    checkBinding(key, binding);
    Object.defineProperty(library, key, {
      configurable: true,
      get(): unknown {
        const symbol = binding.name ?? key;
        const value = bind(symbol, addressOf(file, symbol), binding);
        Object.defineProperty(library, key, { value });
        return value;
      },
    });
  }
  declarations.set(library, { file, bindings });
  return library as Library<B>;
}

/** What `value` was defined from, if it is a library. */
export function declarationOf(value: object): LibraryDeclaration | undefined {
  return declarations.get(value);
}
