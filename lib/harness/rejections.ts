// Deno answers an unhandled rejection by cancelling the rest of the test file.

const claims = new WeakMap<object, () => boolean>();

/** If `error` is ever an unhandled rejection, `claim` may take it over by giving `true`. */
export function claimIfUnhandled(error: unknown, claim: () => boolean): void {
  if (error instanceof Object) claims.set(error, claim);
}

// Added on import, to come before the listener of node:test.
addEventListener("unhandledrejection", (event) => {
  if (!claims.get(event.reason)?.()) return;
  event.preventDefault();
  event.stopImmediatePropagation();
});
