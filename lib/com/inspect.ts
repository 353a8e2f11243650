// How wrappers look to `console.log` and to deep equality.

/** The method that both `Deno.inspect` and Node's `inspect` call. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

const IDENTITY = Symbol("identity");

/** Makes a class's instances show in logs as `describe` says. */
export function inspectAs<T>(
  { prototype }: { prototype: T },
  describe: (value: T) => string,
): void {
  Object.defineProperty(prototype, INSPECT, {
    value(this: T): string {
      return describe(this);
    },
  });
}

/** Deep equality sees no private field, so it would find any two wrappers equal. */
export function compareBy(wrapper: object, identity: () => unknown): void {
  Object.defineProperty(wrapper, IDENTITY, { enumerable: true, get: identity });
}
