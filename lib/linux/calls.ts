// C strings and errno, for the callers of libc.
import { libc } from "./libc.ts";

export function toCString(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\0`);
}

/** Reads a variable through libc, so that FFI is the only permission needed. */
export function getenv(name: string): string | undefined {
  const value = libc.getenv(toCString(name));
  return (value && Deno.UnsafePointerView.getCString(value)) || undefined;
}

let errno: Deno.UnsafePointerView | undefined;

/** Runs a call that fails with -1, and gives its result, or `errno` negated. */
export function resultOrErrno(call: () => number): number {
  // Found beforehand, because binding a function can change the value.
  errno ??= new Deno.UnsafePointerView(libc.errnoLocation()!);
  const result = call();
  return result === -1 ? -errno.getInt32() : result;
}

export function strerror(code: number): string {
  return Deno.UnsafePointerView.getCString(libc.strerror(code)!);
}

/** Throws unless the error number is 0. */
export function checkCode(action: string, code: number): void {
  if (code === 0) return;
  throw new Error(`Cannot ${action}: ${strerror(code)} (errno ${code})`);
}

/** Runs a call that fails with -1, and throws with its `errno`. */
export function checkErrno(action: string, call: () => number): number {
  const result = resultOrErrno(call);
  if (result < 0) checkCode(action, -result);
  return result;
}
