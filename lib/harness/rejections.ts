// Deno answers an unhandled rejection by cancelling the rest of the test file.

const claims = new WeakMap<object, () => boolean>();

/** If `error` is ever an unhandled rejection, `claim` may take it over by giving `true`. */
export function claimIfUnhandled(error: unknown, claim: () => boolean): void {
  if (!(error instanceof Object)) return;
  claims.set(error, claim);
  addEventListener("unhandledrejection", onUnhandled);
}

function onUnhandled(event: PromiseRejectionEvent): void {
  if (claims.get(event.reason)?.()) event.preventDefault();
}
