import { checkOptionsLeniently } from "../base/arguments.ts";
import { step } from "../base/step.ts";
import { track } from "../base/tracker.ts";
import {
  checkWaitOptions,
  DEFAULT_LOCK_TIMEOUT,
  timeoutOf,
  type WaitOptions,
} from "../base/wait.ts";
import { checkAccess, type MutexAccess, type MutexAcl } from "./access.ts";
import type { NativeMutex } from "./backend.ts";
import { labelOf, type MutexName, parseName } from "./name.ts";
import { mutexes } from "./platform.ts";
import { type Lockable, LockRequest } from "./request.ts";

/** How to create a mutex. */
export interface MutexOptions {
  /** Who may use it. Defaults to `"everyone"`. An existing mutex keeps its ACL. */
  access?: MutexAccess;
}

/** Ownership of a mutex. Disposal releases the lock before it returns. */
export interface MutexGuard extends Disposable {
  /** Whether the last owner died holding the lock, so that what it guards may be half changed. */
  readonly abandoned: boolean;
}

/**
 * A lock that processes share by name: `App` or `Local\App` within a logon
 * session, `Global\App` across the computer. It exists while anyone has it
 * open. Needs `--allow-ffi`.
 *
 * @throws {TypeError | RangeError} For an invalid name or option.
 * @throws {Win32Error} If access is denied; on Linux, a `Deno.errors` error.
 * @example
 * ```ts
 * import { NamedMutex } from "@winrig/winrig";
 *
 * using mutex = NamedMutex.create("Global\\MyApp.Settings");
 * using guard = await mutex.acquire({ timeout: 10_000 });
 * if (guard.abandoned) console.warn("The last writer died; check the settings.");
 * ```
 */
export class NamedMutex implements Disposable {
  /** The name, as it was given. */
  readonly name: string;
  /** Whether this call created the mutex, rather than opening an existing one. */
  readonly created: boolean;
  readonly #name: MutexName;
  readonly #lockable: Lockable;
  #untrack: (() => void) | undefined;

  private constructor(name: MutexName, open: () => NativeMutex) {
    const key = mutexes().identify(name);
    const native = open();
    this.name = name.text;
    this.created = native.created;
    this.#name = name;
    this.#lockable = { native, key, label: labelOf(name), requests: new Set() };
    this.#untrack = track(labelOf(name), () => this[Symbol.dispose]());
  }

  /** Creates the mutex, unlocked, or opens it if it exists. */
  static create(
    name: string,
    options: MutexOptions = {},
  ): NamedMutex {
    checkOptionsLeniently(options, ["access"], "a mutex's options");
    const { access = "everyone" } = options;
    const parsed = parseName(name, "create");
    checkAccess(access, `create ${labelOf(parsed)}`);
    return new NamedMutex(
      parsed,
      () => mutexes().create(parsed, access, false),
    );
  }

  /** Opens a mutex, and throws if it does not exist. */
  static open(name: string): NamedMutex {
    const parsed = parseName(name, "open");
    return new NamedMutex(parsed, () => mutexes().open(parsed));
  }

  /**
   * Waits for the lock without blocking the event loop. The timeout defaults to
   * 30000 ms. It is not reentrant: a second call waits for the first guard's
   * disposal. After a `TimeoutError` or an abort, the lock is not taken later.
   */
  async acquire(options: WaitOptions = {}): Promise<MutexGuard> {
    checkWaitOptions(options);
    const title = `acquire ${this.#lockable.label}`;
    return await step(title, options, (options) => this.#acquire(options));
  }

  async #acquire(options: WaitOptions): Promise<MutexGuard> {
    const timeout = timeoutOf(options, DEFAULT_LOCK_TIMEOUT);
    const { signal } = options;
    this.#throwIfDisposed("acquire");
    signal?.throwIfAborted();
    const request = new LockRequest(this.#lockable);
    const { abandoned } = await request.start(timeout, signal);
    // Disposed between the grant and this line, it has released the lock again.
    this.#throwIfDisposed("acquire");
    return { abandoned, [Symbol.dispose]: () => request.end() };
  }

  /** Reads the mutex's ACL. Throws an `UnsupportedPlatformError` on Linux. */
  readAcl(): MutexAcl {
    this.#throwIfDisposed("read the ACL of");
    return mutexes().readAcl(this.#name);
  }

  /** Closes this handle, after rejecting its waits and releasing its lock. */
  [Symbol.dispose](): void {
    if (!this.#untrack) return;
    this.#untrack();
    this.#untrack = undefined;
    using _native = this.#lockable.native;
    // Newest first, so that releasing the lock hands it to none of the others.
    for (const request of [...this.#lockable.requests].reverse()) {
      request.end(this.#disposedError("acquire"));
    }
  }

  #throwIfDisposed(verb: string): void {
    if (!this.#untrack) throw this.#disposedError(verb);
  }

  #disposedError(verb: string): ReferenceError {
    return new ReferenceError(
      `Cannot ${verb} ${this.#lockable.label}: it is disposed`,
    );
  }
}
