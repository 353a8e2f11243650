/**
 * Bind the native calls that winrig lacks, with the tools that it uses itself.
 *
 * @example
 * ```ts
 * import { defineLibrary, defineStruct } from "@winrig/winrig/ffi";
 *
 * const POINT = defineStruct("POINT", { x: "i32", y: "i32" });
 * const user32 = defineLibrary("user32.dll", {
 *   GetCursorPos: { parameters: ["buffer"], result: "i32", fails: "zero" },
 * });
 *
 * const cursor = POINT.create();
 * user32.GetCursorPos(cursor.bytes);
 * console.log(cursor.x, cursor.y);
 * ```
 *
 * @module
 */

import { warnOfOldDeno } from "../base/deno_version.ts";

export { arrayOf, wideText } from "./array.ts";
export {
  type Binding,
  type BoundFunction,
  type FailureConvention,
  lastError,
} from "./call.ts";
export {
  type Callback,
  type CallbackSignature,
  type CallbackType,
  defineCallback,
} from "./callback.ts";
export { ComError, type NativeErrorOptions, Win32Error } from "./errors.ts";
export { defineHandle, type HandleType, type OwnedHandle } from "./handle.ts";
export {
  defineInterface,
  type InterfacePointer,
  type InterfaceType,
  IUnknown,
  type UnknownMethods,
} from "./interface.ts";
export type { FieldType, InputOf, Layout, Scalar, ValueOf } from "./layout.ts";
export { type Bindings, defineLibrary, type Library } from "./library.ts";
export {
  defineStruct,
  defineUnion,
  type Fields,
  type Struct,
  type StructInit,
  structOf,
  type StructType,
  unionOf,
} from "./struct.ts";
export { fromWide, toWide } from "./wide.ts";

warnOfOldDeno();
