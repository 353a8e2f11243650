// The entries export all of this file. Throughout the source, an `action`
// parameter completes an error's "Cannot …".

/** An assertion about the desktop, a lock or a running object did not hold. */
export class AssertionError extends Error {
  /** Always `"AssertionError"`, as in `@std/assert` and `node:assert`. */
  override readonly name = "AssertionError";
}

/** A wait, a setup or a teardown timed out. */
export class TimeoutError extends Error {
  /** Always `"TimeoutError"`. */
  override readonly name = "TimeoutError";
}

/** The call has no meaning, or no implementation, on this platform. */
export class UnsupportedPlatformError extends Error {
  /** Always `"UnsupportedPlatformError"`. */
  override readonly name = "UnsupportedPlatformError";
}
