import { Win32Error } from "../../ffi/errors.ts";

/**
 * Calls `query` with ever larger buffers, for as long as it fails with the
 * code `tooSmall`. The size that Windows asks for is stale by the next call.
 */
export function queryGrowing(
  size: number,
  tooSmall: number,
  query: (buffer: Uint8Array) => unknown,
): Uint8Array {
  for (;; size *= 2) {
    const buffer = new Uint8Array(size);
    try {
      query(buffer);
      return buffer;
    } catch (error) {
      if (!(error instanceof Win32Error && error.code === tooSmall)) {
        throw error;
      }
    }
  }
}
