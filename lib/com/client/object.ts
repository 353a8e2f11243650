import { untracked } from "../../base/ledger.ts";
import { quote } from "../../base/text.ts";
import { IUnknown } from "../../ffi/interface.ts";
import { IDispatch } from "../../win32/interfaces/dispatch.ts";
import { subscribe, type SubscribeOptions } from "../events/subscribe.ts";
import { assertName } from "../native.ts";
import { addRef, referenceOf, standFor } from "../reference.ts";
import { Connection } from "./connection.ts";
import { callTimeoutOf, query } from "./patience.ts";
import {
  type ComProxy,
  createProxy,
  objectBehind,
  type ProxyOptions,
} from "./proxy.ts";

let create: (connection: Connection) => ComObject;

/** The inside of an object, for proxies and events. */
export let connectionOf: (object: ComObject) => Connection;

/**
 * One reference to a COM object, called by name. Disposal releases it. An object
 * that a call returns is a new reference, which the caller disposes.
 *
 * @example
 * ```ts
 * import { type ComObject, createObject } from "@winrig/winrig";
 *
 * using files = createObject("Scripting.FileSystemObject");
 * using folder = files.call<ComObject>("GetFolder", "C:\\Windows");
 * console.log(folder.get<string>("Name"));
 * ```
 */
export class ComObject implements Disposable, Iterable<unknown> {
  readonly #connection: Connection;

  static {
    create = (connection) => new ComObject(connection);
    connectionOf = (object) => object.#connection;
  }

  private constructor(connection: unknown) {
    if (!(connection instanceof Connection)) {
      throw new TypeError(
        "Cannot construct a ComObject: use createObject or getRunningObject",
      );
    }
    this.#connection = connection;
    standFor(this, connection.reference);
  }

  /** The object behind a typed proxy, for what the proxy has no syntax for, such as events. */
  static of(proxy: object): ComObject {
    const object = proxy instanceof ComObject ? proxy : objectBehind(proxy);
    if (object) return object;
    throw new TypeError(
      `Cannot find a COM object behind ${Deno.inspect(proxy)}`,
    );
  }

  /** Whether the reference has been released. */
  get disposed(): boolean {
    return this.#connection.reference.disposed;
  }

  /** Milliseconds that one call may spend on a busy or silent server. */
  get timeout(): number {
    return this.#connection.limit.timeout;
  }

  set timeout(timeout: number) {
    this.#connection.limit.timeout = callTimeoutOf({ timeout });
  }

  /** Reads a property, with its indexes if it has any. `""` names the default member. */
  get<T = unknown>(name: string, ...args: unknown[]): T {
    return this.#invoke("get", name, args) as T;
  }

  /** Writes a property. Its indexes, if it has any, come before the value. */
  set(name: string, ...args: [...indexes: unknown[], value: unknown]): void {
    if (args.length === 0) {
      throw new TypeError(
        `Cannot set ${Deno.inspect(name)}: no value was given`,
      );
    }
    this.#invoke("set", name, args);
  }

  /** Calls a method. */
  call<T = unknown>(name: string, ...args: unknown[]): T {
    return this.#invoke("call", name, args) as T;
  }

  #invoke(
    verb: "get" | "set" | "call",
    name: string,
    args: unknown[],
  ): unknown {
    if (name !== "") assertName(name, `${verb} the member`);
    return this.#connection.invoke(verb, name, args);
  }

  /** Goes through a collection, as `For Each` does. `T` is the type of its items. */
  items<T = unknown>(): Generator<T, void> {
    return this.#connection.items() as Generator<T, void>;
  }

  /** Goes through a collection, as `For Each` does. */
  [Symbol.iterator](): Generator<unknown, void> {
    return this.items();
  }

  /**
   * A view of the object on which members read as they do in JavaScript. Objects
   * reached through it are released with this one, and disposing it disposes this one.
   *
   * @example
   * ```ts
   * import { createObject } from "@winrig/winrig";
   *
   * interface Files {
   *   GetFolder(path: string): { SubFolders: Iterable<{ Name: string }> };
   * }
   * using files = createObject("Scripting.FileSystemObject").as<Files>();
   * for (const folder of files.GetFolder("C:\\").SubFolders) console.log(folder.Name);
   * ```
   */
  // deno-lint-ignore no-explicit-any
  as<T = Record<string, any>>(options: ProxyOptions = {}): ComProxy<T> {
    return createProxy(this, options) as ComProxy<T>;
  }

  /**
   * Calls `handler` with the arguments of each event named `event`, until the
   * result or this object is disposed.
   *
   * @example
   * ```ts
   * import { type ComObject, getActiveObject } from "@winrig/winrig";
   *
   * using excel = getActiveObject("Excel.Application");
   * using opened = excel.on("WorkbookOpen", (book: ComObject) => console.log(book.get("Name")));
   * ```
   */
  on(
    event: string,
    handler: (...args: never[]) => unknown,
    options: SubscribeOptions = {},
  ): Disposable {
    return subscribe(
      this,
      event,
      handler as (...args: unknown[]) => unknown,
      options,
    );
  }

  /** Whether `other`, a `ComObject` or a typed proxy, refers to the same object. */
  equals(other: object): boolean {
    const errand = this.#connection.errand("compare");
    const [first, second] = [this, other].map((object) =>
      referenceOf(object)?.use((pointer) => {
        using identity = IUnknown.own(query(pointer, IUnknown, errand));
        return Deno.UnsafePointer.value(identity.value);
      })
    );
    return first === second;
  }

  /** Releases the reference. */
  [Symbol.dispose](): void {
    this.#connection.reference[Symbol.dispose]();
  }
}

/** Wraps a pointer that is only lent. An object with no `IDispatch` can still be passed on. */
export function borrowObject(
  pointer: Deno.PointerObject,
  isDispatch: boolean,
  label: string,
  timeout: number,
): ComObject {
  addRef(pointer);
  return isDispatch
    ? create(new Connection(pointer, true, label, timeout))
    : takeObject(pointer, label, timeout);
}

/** Wraps an `IUnknown`, and takes over the reference to it. */
export function takeObject(
  pointer: Deno.PointerValue,
  label: string,
  timeout: number,
): ComObject {
  using unknown = untracked(() => IUnknown.own(pointer));
  const action = (): string => `reach ${quote(label)}`;
  const dispatch = query(unknown, IDispatch, { action, timeout });
  return create(
    new Connection(
      dispatch ?? unknown.detach(),
      dispatch !== null,
      label,
      timeout,
    ),
  );
}
