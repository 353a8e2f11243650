import { untracked } from "../../base/tracker.ts";
import { DISPID_NEWENUM, DISPID_VALUE, IDispatch } from "../../win32/oaidl.ts";
import { Connection, type Converter } from "../client/connection.ts";
import { type CallSettings, callSettingsOf } from "../client/settings.ts";
import { addRef, Owner, referenceOf } from "../reference.ts";
import type { Wrap } from "../values/read.ts";
import type { Unwrap } from "../values/write.ts";
import { nameOf, type Responder, serveDispatch } from "./dispatch.ts";
import { Enumeration, type Register } from "./enumerator.ts";
import { findMember, invokeMember, itemsOf } from "./members.ts";
import { disconnect } from "./serve.ts";

// By address, so that a double that a client hands back is the plain object again.
const plainObjects = new Map<bigint, object>();

/**
 * The native objects for one plain object and for all that clients reach
 * through it. Each is created on demand, and lives while it is referenced.
 */
export class Doubles {
  readonly #byObject = new Map<object, Deno.PointerObject>();
  readonly #alive = new Set<Deno.PointerObject>();
  /** The objects that clients passed in. The plain object may have stored them. */
  readonly #received = new Owner();

  /** `objectOf` makes what a method gets for a COM object among its arguments. */
  constructor(
    readonly objectOf: Converter["wrap"],
    readonly settings?: CallSettings,
  ) {}

  /** A new reference to the COM object behind a wrapper, or to a plain object's double. */
  readonly unwrap: Unwrap = (object) => {
    const reference = referenceOf(object);
    if (reference) {
      return {
        pointer: reference.addRef(),
        isDispatch: reference.type.iid === IDispatch.iid,
      };
    }
    if (object instanceof Enumeration) {
      return {
        pointer: object.serve(this.unwrap, this.register),
        isDispatch: false,
      };
    }
    const known = this.#byObject.get(object);
    return {
      pointer: known ? addRef(known) : this.#serve(object),
      isDispatch: true,
    };
  };

  /** What a plain object's method gets for an object among its arguments. */
  readonly wrap: Wrap = (pointer, isDispatch) => {
    const plain = plainObjects.get(Deno.UnsafePointer.value(pointer));
    if (plain) return plain;
    const connection = untracked(() =>
      Connection.borrow(
        pointer,
        isDispatch,
        "argument",
        this.settings ?? callSettingsOf(),
      )
    );
    this.#received.adopt(connection);
    return this.objectOf(connection);
  };

  readonly register: Register = (make) => {
    const pointer = make(() => {
      this.#alive.delete(pointer);
      if (this.#alive.size === 0) this.#received[Symbol.dispose]();
    });
    this.#alive.add(pointer);
    return pointer;
  };

  /** Disconnects the clients in other processes and apartments. Their next call fails. */
  disconnect(): void {
    for (const pointer of this.#alive) disconnect(pointer);
    this.#received[Symbol.dispose]();
  }

  #serve(target: object): Deno.PointerObject {
    const responder: Responder = {
      wrap: this.wrap,
      unwrap: this.unwrap,
      resolve: (name) =>
        name.toLowerCase() === "_newenum"
          ? "_NewEnum"
          : findMember(target, name)?.key,
      respond(dispid, access, args): unknown {
        if (dispid === DISPID_NEWENUM) return new Enumeration(itemsOf(target));
        const name = dispid === DISPID_VALUE ? undefined : nameOf(dispid);
        return invokeMember(target, name, access, args);
      },
    };
    const pointer: Deno.PointerObject = this.register((leave) =>
      serveDispatch(responder, {
        onDestroy: () => {
          this.#byObject.delete(target);
          plainObjects.delete(Deno.UnsafePointer.value(pointer));
          leave();
        },
      })
    );
    this.#byObject.set(target, pointer);
    plainObjects.set(Deno.UnsafePointer.value(pointer), target);
    return pointer;
  }
}

/** Throws unless `value` can be a COM object or a double. */
export function checkServable(
  value: unknown,
  action: string,
): asserts value is object {
  if (Object(value) === value && !(value instanceof Promise)) return;
  const shown = Deno.inspect(value);
  throw new TypeError(
    `Cannot ${action}: ${shown} is neither a COM object nor a plain object`,
  );
}
