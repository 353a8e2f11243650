import { checkOptionsLeniently } from "../base/arguments.ts";
import { track } from "../base/tracker.ts";

/** A native handle with one owner. Disposal closes it, once. */
export interface OwnedHandle<T = bigint> extends Disposable {
  /** The raw value, to pass to native calls. Throws a `ReferenceError` after disposal. */
  readonly value: T;
  /** Whether it was closed or detached. */
  readonly disposed: boolean;
  /** Gives the raw value to a new owner, who must close it. */
  detach(): T;
}

/** A kind of handle. */
export interface HandleType<T = bigint> {
  /** Takes ownership of `value`, or throws a `TypeError` if it is invalid. `description` names it in errors. */
  own(value: T, description?: string): OwnedHandle<T>;
}

/**
 * Declares a kind of handle: its invalid values and its close function.
 *
 * @example
 * ```ts
 * import { defineHandle, defineLibrary } from "@winrig/winrig/ffi";
 *
 * const advapi32 = defineLibrary("advapi32.dll", {
 *   RegCloseKey: { parameters: ["usize"], result: "i32", fails: "errorCode" },
 * });
 * const RegistryKey = defineHandle("registry key", {
 *   invalid: [0n],
 *   close: (key: bigint) => advapi32.RegCloseKey(key),
 * });
 * ```
 */
export function defineHandle<T>(
  name: string,
  options: {
    invalid: readonly NoInfer<T | null>[];
    close: (value: T) => unknown;
  },
): HandleType<T> {
  checkOptionsLeniently(
    options,
    ["invalid", "close"],
    `the definition of ${name}`,
  );
  const { invalid, close } = options;
  return {
    own: (value, description = name) =>
      new Handle(value, description, invalid, close),
  };
}

export class Handle<T> implements OwnedHandle<T> {
  readonly #value: T;
  readonly #description: string;
  readonly #close: (value: T) => unknown;
  #untrack: (() => void) | undefined;

  constructor(
    value: T,
    description: string,
    invalid: readonly (T | null)[],
    close: (value: T) => unknown,
  ) {
    if (invalid.includes(value)) {
      const shown = Deno.inspect(value);
      throw new TypeError(
        `Cannot own ${description}: ${shown} is not a valid handle`,
      );
    }
    this.#value = value;
    this.#description = description;
    this.#close = close;
    this.#untrack = track(description, () => this[Symbol.dispose]());
  }

  get disposed(): boolean {
    return this.#untrack === undefined;
  }

  get value(): T {
    if (!this.disposed) return this.#value;
    throw new ReferenceError(`Cannot use ${this.#description}: it is disposed`);
  }

  detach(): T {
    const { value } = this;
    this.#untrack?.();
    this.#untrack = undefined;
    return value;
  }

  [Symbol.dispose](): void {
    if (!this.disposed) this.#close(this.detach());
  }
}
