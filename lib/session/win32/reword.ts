import { Win32Error } from "../../ffi/errors.ts";

/** Runs `work`, and has a native failure in it say "Cannot `action`: `reason`". */
export function inOtherWords<T>(
  action: string,
  work: () => T,
  reason?: string,
): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Win32Error)) throw error;
    throw new Win32Error(error.call, error.code, { action, reason });
  }
}
