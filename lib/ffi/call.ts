import { checkOptionsLeniently } from "../base/arguments.ts";
import { ComError, Win32Error } from "./errors.ts";
import { addressOf, system } from "./loader.ts";

/**
 * How a function says that it failed.
 *
 * - `"zero"`: it returns `FALSE` or null, and sets the last error.
 * - `"minusOne"`: it returns all bits set (`INVALID_HANDLE_VALUE`,
 *   `WAIT_FAILED`), and sets the last error.
 * - `"errorCode"`: it returns a Win32 error code, 0 for success.
 * - `"hresult"` and `"ntstatus"`: it returns one, with the top bit set.
 */
export type FailureConvention =
  | "zero"
  | "minusOne"
  | "errorCode"
  | "hresult"
  | "ntstatus";

/** A native function's signature, as `Deno.dlopen` takes it, and how it fails. */
export interface Binding {
  /** The exported symbol, when one function is bound under several names. Defaults to the binding's key. */
  readonly name?: string;
  /** The parameters' types. */
  readonly parameters: readonly Deno.NativeType[];
  /** The result's type. */
  readonly result: Deno.NativeResultType;
  /** With this, a failure throws a `Win32Error` or `ComError`. By default the caller checks the result. */
  readonly fails?: FailureConvention;
}

/** The JavaScript function for a {@linkcode Binding}. */
export type BoundFunction<B extends Binding> = (
  ...args: Deno.ToNativeParameterTypes<B["parameters"]>
) => Deno.FromNativeResultType<B["result"]>;

/**
 * The calling thread's last Win32 error. Read it straight after the call:
 * nearly anything in between, an `await` or a log line, can replace it.
 */
export function lastError(): number {
  return system().GetLastError();
}

type ErrorCheck = (call: string, result: unknown) => Error | undefined;

const errorChecks: Record<FailureConvention, ErrorCheck> = {
  zero: (call, result) =>
    result ? undefined : new Win32Error(call, lastError()),
  minusOne: (call, result) =>
    isMinusOne(result) ? new Win32Error(call, lastError()) : undefined,
  errorCode: (call, result) =>
    result ? new Win32Error(call, result as number) : undefined,
  hresult: (call, result) =>
    (result as number) >> 31 ? new ComError(call, result as number) : undefined,
  ntstatus: (call, result) =>
    (result as number) >> 31
      ? new Win32Error(call, statusToCode(result as number))
      : undefined,
};

function isMinusOne(result: unknown): boolean {
  if (typeof result === "number") return (result | 0) === -1;
  const bits = typeof result === "bigint"
    ? result
    : Deno.UnsafePointer.value(result as Deno.PointerValue);
  return BigInt.asIntN(64, bits) === -1n;
}

function statusToCode(status: number): number {
  const address = addressOf("ntdll.dll", "RtlNtStatusToDosError");
  return bind("RtlNtStatusToDosError", address, {
    parameters: ["i32"],
    result: "u32",
  })(status | 0);
}

// One entry per native call in progress: what its callbacks have thrown.
const callsInProgress: (unknown[] | undefined)[] = [];

/** Holds a callback's exception until the native call around it has returned. */
export function rethrowLater(error: unknown): void {
  if (callsInProgress.length > 0) {
    (callsInProgress[callsInProgress.length - 1] ??= []).push(error);
  } else {
    // The native call was not made through a binding, so nobody can catch this.
    queueMicrotask(() => {
      throw error;
    });
  }
}

/** A misspelled `fails` would let every failure pass. */
export function checkBinding(name: string, binding: Binding): void {
  checkOptionsLeniently(
    binding,
    ["name", "parameters", "result", "fails"],
    `the binding of ${name}`,
  );
}

/** Makes the function at `address` callable. `call` names it in errors. */
export function bind<const B extends Binding>(
  call: string,
  address: Deno.PointerObject,
  { parameters, result, fails }: B,
): BoundFunction<B> {
  const errorOf = fails && errorChecks[fails];
  if (fails !== undefined && typeof errorOf !== "function") {
    throw new TypeError(
      `Cannot bind ${call}: "fails" is ${Deno.inspect(fails)}, not one of ${
        Object.keys(errorChecks).join(", ")
      }`,
    );
  }
  const pointer = new Deno.UnsafeFnPointer(address as never, {
    parameters,
    result,
  });
  return function checked(...args: unknown[]): unknown {
    let value: unknown;
    let thrown: unknown[] | undefined;
    callsInProgress.push(undefined);
    try {
      value = Reflect.apply(pointer.call, pointer, args);
    } finally {
      thrown = callsInProgress.pop();
    }
    if (thrown?.length === 1) throw thrown[0];
    if (thrown) {
      throw new AggregateError(
        thrown,
        `${thrown.length} callbacks threw during ${call}`,
      );
    }
    const failure = errorOf?.(call, value);
    if (failure) throw failure;
    return value;
  } as unknown as BoundFunction<B>;
}
