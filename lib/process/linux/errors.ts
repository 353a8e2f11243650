import { libc } from "../../linux/libc.ts";

/** Runs a call that returns -1 and sets `errno` when it fails. */
export function checkErrno(action: string, call: () => number): number {
  // Found beforehand, because binding a function can change the value.
  const errno = new Deno.UnsafePointerView(libc.errnoLocation()!);
  const result = call();
  if (result === -1) checkCode(action, errno.getInt32());
  return result;
}

/** Checks the result of a call that returns its error number, or 0. */
export function checkCode(action: string, code: number): void {
  if (code === 0) return;
  const reason = Deno.UnsafePointerView.getCString(libc.strerror(code)!);
  throw new Error(`Cannot ${action}: ${reason} (errno ${code})`);
}
