// What readers and actions throw. A message completes "Cannot click …: ", and
// the wait around them turns it into the error that the user sees.

/** A condition does not hold yet, so the attempt is repeated. */
export class NotReady extends Error {
  /** `details` gives further lines for the error, and runs only if time runs out. */
  constructor(
    reason: string,
    readonly details?: () => Promise<string>,
    readonly window?: number,
  ) {
    super(reason);
  }
}

/** Waiting cannot help. `kind` is the class of the error that the user gets. */
export class Impossible extends Error {
  constructor(
    reason: string,
    readonly kind: new (message: string) => Error = Error,
  ) {
    super(reason);
  }
}

export function gone(): NotReady {
  return new NotReady("it has gone");
}

/** A list changed while it was read, so the reading says nothing of what is in it. */
export class Changing extends NotReady {}

export function keepsChanging(): NotReady {
  return new Changing("the list keeps changing");
}
