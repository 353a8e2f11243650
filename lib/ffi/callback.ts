import { checkOptionsLeniently } from "../base/arguments.ts";
import { track } from "../base/tracker.ts";
import { rethrowLater } from "./call.ts";
import { isPointer } from "./layout.ts";
import { requireFfiPermission } from "./loader.ts";

/** A callback's signature, and what native code gets when the callback throws. */
export interface CallbackSignature<
  P extends readonly Deno.NativeType[] = readonly Deno.NativeType[],
  R extends Deno.NativeResultType = Deno.NativeResultType,
> {
  /** The parameters' types. */
  readonly parameters: P;
  /** The result's type. */
  readonly result: R;
  /**
   * The result after a throw. It has no default, because 0 stops an
   * enumeration but tells COM that all went well. Leave it out for `"void"`.
   */
  readonly onError?: Deno.ToNativeResultType<R>;
}

/** A JavaScript function that native code can call until it is disposed. */
export interface Callback extends Disposable {
  /** The address to hand to native code. Throws a `ReferenceError` after disposal. */
  readonly pointer: Deno.PointerObject;
}

/** A declared callback type. */
export interface CallbackType<
  P extends readonly Deno.NativeType[] = readonly Deno.NativeType[],
  R extends Deno.NativeResultType = Deno.NativeResultType,
> extends CallbackSignature<P, R> {
  /** The name in the C headers. */
  readonly name: string;
  /** Makes `implementation` callable from native code on this thread. */
  create(implementation: Deno.UnsafeCallbackFunction<P, R>): Callback;
}

/**
 * Declares a callback type. An exception never crosses into native code: it
 * gets `onError`, and the exception is thrown when the native call returns.
 *
 * @throws {TypeError} If `onError` does not fit the result type.
 * @example
 * ```ts
 * import { defineCallback } from "@winrig/winrig/ffi";
 *
 * const WNDENUMPROC = defineCallback("WNDENUMPROC", {
 *   parameters: ["usize", "i64"],
 *   result: "i32",
 *   onError: 0,
 * });
 * using visit = WNDENUMPROC.create((window) => window === 0n ? 0 : 1);
 * ```
 */
export function defineCallback<
  const P extends readonly Deno.NativeType[],
  const R extends Deno.NativeResultType,
>(name: string, signature: CallbackSignature<P, R>): CallbackType<P, R> {
  checkOptionsLeniently(
    signature,
    ["name", "parameters", "result", "onError"],
    `the signature of ${name}`,
  );
  if (!testFor(signature.result)(signature.onError)) {
    throw new TypeError(
      `Cannot define ${name}: onError must be the ${signature.result} to return after a throw`,
    );
  }
  return {
    ...signature,
    name,
    create: (implementation) =>
      createCallback(name, signature, implementation as Implementation),
  };
}

type Implementation = (...args: unknown[]) => unknown;

/** The test for a value that a callback of this result type may return. */
function testFor(type: Deno.NativeResultType): (value: unknown) => boolean {
  if (typeof type === "object") return ArrayBuffer.isView;
  if (type === "void") return (value) => !(value instanceof Promise);
  if (type === "bool") return (value) => typeof value === "boolean";
  if (/^(pointer|buffer|function)$/.test(type)) return isPointer;
  return /^[iu](64|size)$/.test(type)
    ? (value) => typeof value === "bigint"
    : (value) => typeof value === "number";
}

function createCallback(
  name: string,
  { parameters, result, onError }: CallbackSignature,
  implementation: Implementation,
): Callback {
  requireFfiPermission();
  const fits = testFor(result);
  let running = 0;
  let disposed = false;

  function guarded(...args: unknown[]): unknown {
    running++;
    try {
      const value = implementation(...args);
      if (fits(value)) return value;
      const shown = Deno.inspect(value);
      throw new TypeError(
        `Cannot return ${shown} from ${name}: it must return ${result}, synchronously`,
      );
    } catch (error) {
      rethrowLater(error);
      return onError;
    } finally {
      // Disposed from within: its code is in use until the native call is over.
      if (--running === 0 && disposed) queueMicrotask(close);
    }
  }

  const native = new Deno.UnsafeCallback(
    { parameters, result },
    guarded as never,
  );
  let open = true;
  function close(): void {
    if (open) native.close();
    open = false;
  }
  function dispose(): void {
    if (disposed) return;
    disposed = true;
    untrack();
    if (running === 0) close();
  }
  const untrack = track(`callback ${name}`, dispose);

  return {
    get pointer(): Deno.PointerObject {
      if (!disposed) return native.pointer;
      throw new ReferenceError(`Cannot use callback ${name}: it is disposed`);
    },
    [Symbol.dispose]: dispose,
  };
}
