import { IUnknown } from "../../ffi/interface.ts";
import { requireSingleThreaded } from "../apartment.ts";
import { subscribe, type SubscribeOptions } from "../events/subscribe.ts";
import { compareBy, inspectAs } from "../inspect.ts";
import { checkName } from "../native.ts";
import { referenceOf, registerWrapper } from "../reference.ts";
import { Doubles } from "../server/doubles.ts";
import type { Unwrap } from "../values/write.ts";
import { Connection, type Converter } from "./connection.ts";
import type { Verb } from "./dispatcher.ts";
import { queryInterface } from "./retry.ts";
import { type CallSettings, callSettingsOf } from "./settings.ts";
import {
  type ComProxy,
  connectionBehind,
  createProxy,
  type ProxyOptions,
} from "./proxy.ts";

const objects = new WeakMap<Connection, ComObject>();

/**
 * One reference to a COM object, called by name. Disposal releases it. An
 * object that a call returns is a new reference, which the caller disposes.
 *
 * @throws {DispatchError} From a call that the server fails.
 * @throws {TimeoutError} From a call that exceeds `timeout`.
 * @throws {ReferenceError} From any use after disposal.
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

  private constructor(connection: unknown) {
    if (!(connection instanceof Connection)) {
      throw new TypeError(
        "Cannot construct a ComObject: use createObject or getRunningObject",
      );
    }
    this.#connection = connection;
    registerWrapper(this, connection.reference);
    // A released object's address may be another's by now.
    compareBy(this, () => this.disposed ? Symbol() : this.#identityOf(this));
  }

  static {
    inspectAs(this, String);
  }

  /** The object behind a typed proxy, as needed for events. Throws a `TypeError` for any other value. */
  static of(proxy: object): ComObject {
    if (proxy instanceof ComObject) return proxy;
    const connection = connectionBehind(proxy);
    if (connection) return objectOf(connection);
    throw new TypeError(
      `Cannot find a COM object behind ${Deno.inspect(proxy)}`,
    );
  }

  /** Whether the reference has been released. */
  get disposed(): boolean {
    return this.#connection.reference.disposed;
  }

  /** Milliseconds that one call may spend on a busy or hung server. Defaults to 30000. */
  get timeout(): number {
    return this.#connection.settings.timeout;
  }

  set timeout(timeout: number) {
    this.#connection.settings.timeout = callSettingsOf({ timeout }).timeout;
  }

  /** The LCID in which the server reads each call. Defaults to 1024, the user's locale. */
  get locale(): number {
    return this.#connection.settings.locale;
  }

  set locale(locale: number) {
    this.#connection.settings.locale = callSettingsOf({ locale }).locale;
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

  #invoke(verb: Verb, name: string, args: unknown[]): unknown {
    if (name !== "") checkName(name, `${verb} the member`);
    return this.#connection.invoke(verb, name, args, converter);
  }

  /** Enumerates a collection, as `For Each` does. `T` is the type of its items. */
  items<T = unknown>(): Generator<T, void> {
    return this.#connection.items(converter) as Generator<T, void>;
  }

  /** Enumerates a collection, as `For Each` does. */
  [Symbol.iterator](): Generator<unknown, void> {
    return this.items();
  }

  /**
   * A view of the object on which members read as they do in JavaScript. Objects
   * reached through it are released with this one, and disposing it disposes this one.
   * A name that the server declares as a method gives a function, and is not run.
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
    return createProxy(this.#connection, unwrap, options) as ComProxy<T>;
  }

  /**
   * Calls `handler` with the arguments of each event named `event`, until the
   * result or this object is disposed.
   *
   * @throws {ComError} If the object has no such event.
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
      this.#connection,
      createDoubles(this.#connection.settings),
      event,
      handler,
      options,
    );
  }

  /** Whether `other`, a `ComObject` or a typed proxy, refers to the same object. */
  equals(other: object): boolean {
    return this.#identityOf(this) === this.#identityOf(other);
  }

  /** The address of its `IUnknown`, which COM knows without asking a server. */
  #identityOf(object: object): bigint | undefined {
    const context = this.#connection.contextFor("compare");
    return referenceOf(object)?.use((pointer) => {
      using identity = IUnknown.own(queryInterface(pointer, IUnknown, context));
      return Deno.UnsafePointer.value(identity.value);
    });
  }

  /** Says where the object came from, without calling the server. */
  toString(): string {
    return `ComObject ${this.#connection.describe()}`;
  }

  /** Releases the reference. */
  [Symbol.dispose](): void {
    this.#connection.reference[Symbol.dispose]();
  }
}

/** The one `ComObject` of a connection. Its constructor is private only to users. */
function objectOf(connection: Connection): ComObject {
  return objects.getOrInsertComputed(
    connection,
    () => Reflect.construct(ComObject, [connection]),
  );
}

/** Wraps an `IUnknown`, and takes over the reference to it. */
export function takeObject(
  pointer: Deno.PointerValue,
  label: string,
  settings: CallSettings,
): ComObject {
  return objectOf(Connection.take(pointer, label, settings));
}

/** Doubles whose methods get COM objects as `ComObject`s, with `settings` or else the defaults. */
export function createDoubles(settings?: CallSettings): Doubles {
  return new Doubles(objectOf, settings);
}

/** The doubles of plain objects that were passed to a call, rather than registered. */
export const passedDoubles: Doubles = createDoubles();

const unwrap: Unwrap = (object) => {
  if (!referenceOf(object)) requireSingleThreaded("pass a plain object to COM");
  return passedDoubles.unwrap(object);
};

const converter: Converter = { wrap: objectOf, unwrap };
