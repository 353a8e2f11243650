import { untracked } from "../base/tracker.ts";
import {
  type InterfacePointer,
  type InterfaceType,
  IUnknown,
  type UnknownMethods,
} from "../ffi/interface.ts";
import type { Bindings } from "../ffi/library.ts";
import { trackComResource } from "./apartment.ts";

/** The counted reference behind an object, a moniker or a bind context. */
export class Reference<M extends UnknownMethods & Bindings = UnknownMethods>
  implements Disposable {
  /** What must be released with it. */
  readonly dependants: Owner = new Owner();
  readonly #pointer: InterfacePointer<M>;
  readonly #dispose: () => void;
  #disposed = false;
  #uses = 0;

  /** Takes over one reference to `pointer`. The release, which may wait for a server, runs inside `guard`. */
  constructor(
    readonly type: InterfaceType<M>,
    pointer: Deno.PointerValue,
    readonly description: string,
    readonly guard: (release: () => void) => void = (release) => release(),
  ) {
    this.#pointer = untracked(() => type.own(pointer, description));
    this.#dispose = trackComResource(description, () => {
      try {
        this.dependants[Symbol.dispose]();
      } finally {
        this.#disposed = true;
        this.#releaseIfUnused();
      }
    });
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  /** Calls `work` with the pointer, which stays valid even if an event handler disposes it meanwhile. */
  use<T>(work: (pointer: InterfacePointer<M>) => T): T {
    if (this.#disposed) {
      throw new ReferenceError(
        `Cannot use ${this.description}: it is disposed`,
      );
    }
    this.#uses++;
    try {
      return work(this.#pointer);
    } finally {
      this.#uses--;
      this.#releaseIfUnused();
    }
  }

  /** Adds a reference, which the caller must release. */
  addRef(): Deno.PointerObject {
    return this.use((pointer) => {
      (pointer as InterfacePointer<UnknownMethods>).AddRef();
      return pointer.value;
    });
  }

  #releaseIfUnused(): void {
    if (!this.#disposed || this.#uses > 0) return;
    this.guard(() => this.#pointer[Symbol.dispose]());
  }

  [Symbol.dispose](): void {
    this.#dispose();
  }
}

/** Releases its resources, newest first. */
export class Owner implements Disposable {
  #owned: Set<() => void> | undefined;

  /** Runs `release` on disposal. Returns the function that cancels this. */
  defer(release: () => void): () => void {
    (this.#owned ??= new Set()).add(release);
    return () => void this.#owned?.delete(release);
  }

  /**
   * Takes over a connection that no user will dispose. One that is garbage
   * collected is released earlier, so that a long loop does not pile them up.
   */
  adopt(connection: { readonly reference: Reference }): void {
    const { reference } = connection;
    const release = (): void => reference[Symbol.dispose]();
    reference.dependants.defer(this.defer(release));
    garbage.register(connection, release);
  }

  [Symbol.dispose](): void {
    if (!this.#owned) return;
    using stack = new DisposableStack();
    for (const release of this.#owned) stack.defer(release);
    this.#owned = undefined;
  }
}

const garbage = new FinalizationRegistry<() => void>((release) => release());
const references = new WeakMap<object, Reference>();

/** Lets `wrapper` be passed to COM, as the object behind `reference`. */
export function registerWrapper<M extends UnknownMethods & Bindings>(
  wrapper: object,
  reference: Reference<M>,
): void {
  references.set(wrapper, reference as unknown as Reference);
}

/** The reference behind a wrapper; `undefined` for any other value. */
export function referenceOf(value: unknown): Reference | undefined {
  return references.get(value as object);
}

/** Adds a reference to a borrowed pointer. */
export function addRef(pointer: Deno.PointerObject): Deno.PointerObject {
  const lent = untracked(() => IUnknown.own(pointer));
  lent.AddRef();
  return lent.detach();
}
