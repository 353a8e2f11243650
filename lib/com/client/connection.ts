import { now } from "../../base/clock.ts";
import { TimeoutError } from "../../base/errors.ts";
import { quote } from "../../base/text.ts";
import { hresults } from "../../ffi/codes.ts";
import { ComError } from "../../ffi/errors.ts";
import { IUnknown } from "../../ffi/interface.ts";
import { IDispatch } from "../../win32/interfaces/dispatch.ts";
import { IEnumVARIANT } from "../../win32/interfaces/enum_variant.ts";
import { S_FALSE } from "../../win32/ole32.ts";
import { apartmentKind } from "../apartment.ts";
import { check } from "../native.ts";
import { Reference, referenceOf } from "../reference.ts";
import { passedDoubles } from "../server/doubles.ts";
import { readVariant, type Wrap } from "../values/read.ts";
import { clear, createSlot } from "../values/slot.ts";
import type { Unwrap } from "../values/write.ts";
import { type Dispatch, Dispatcher, type Invocation } from "./dispatcher.ts";
import { cancelAt, messageFilter } from "./message_filter.ts";
import { borrowObject, type ComObject } from "./object.ts";
import { type Errand, patiently, query } from "./patience.ts";

/** Takes over each object that a call gives, in place of the caller. */
export type Adopt = (object: ComObject) => void;

/** All of a `ComObject` but its public face, which typed proxies share. */
export class Connection {
  readonly reference: Reference;
  /** Apart from the connection, which the reference must not hold from the garbage collector. */
  readonly limit: { timeout: number };
  readonly #dispatcher = new Dispatcher();

  /** Takes over one reference to `pointer`. `label` says where the object came from. */
  constructor(
    pointer: Deno.PointerObject,
    readonly isDispatch: boolean,
    readonly label: string,
    timeout: number,
  ) {
    this.limit = { timeout };
    const type = isDispatch ? IDispatch : IUnknown;
    this.reference = new Reference(
      type,
      pointer,
      `COM object ${quote(label)}`,
      guardWith(this.limit),
    );
    messageFilter.hold();
    this.reference.dependants.defer(releaseFilter);
  }

  /** `verb` and the object complete the sentence "Cannot …". */
  errand(verb: string): Errand {
    return {
      action: () => `${verb} ${quote(this.label)}`,
      timeout: this.limit.timeout,
    };
  }

  invoke(
    verb: Invocation["verb"],
    member: string,
    args: readonly unknown[],
    adopt?: Adopt,
  ): unknown {
    try {
      return this.#invoke(verb, member, args, adopt);
    } catch (error) {
      // A stack has ten frames, and the user's line would be the eleventh.
      if (error instanceof ComError || error instanceof TimeoutError) {
        Error.captureStackTrace(error, this.invoke);
      }
      throw error;
    }
  }

  #invoke(
    verb: Invocation["verb"],
    member: string,
    args: readonly unknown[],
    adopt: Adopt | undefined,
  ): unknown {
    const action = (): string =>
      `${verb} ${member ? quote(member) : "the default member"} of ${
        quote(this.label)
      }`;
    return this.reference.use((pointer) => {
      if (!this.isDispatch) {
        throw new ComError("IUnknown::QueryInterface", hresults.E_NOINTERFACE, {
          action: action(),
          reason: "the object has no IDispatch, so it cannot be called by name",
        });
      }
      const { timeout } = this.limit;
      return this.#receiving(member, adopt, (wrap) =>
        this.#dispatcher.invoke(
          pointer as Dispatch,
          { verb, member, args, action, timeout, wrap, unwrap },
        ));
    });
  }

  /** Objects that a failed read made already would have no owner, so they are released. */
  #receiving(
    member: string,
    adopt: Adopt | undefined,
    read: (wrap: Wrap) => unknown,
  ): unknown {
    const made: ComObject[] = [];
    try {
      return read((pointer, isDispatch) => {
        // Only the last steps, or walking a long chain would make labels without end.
        const label = `${this.label.slice(-120)}.${member || "Item"}`;
        const object = borrowObject(
          pointer,
          isDispatch,
          label,
          this.limit.timeout,
        );
        made.push(object);
        adopt?.(object);
        return object;
      });
    } catch (error) {
      for (const object of made) object[Symbol.dispose]();
      throw error;
    }
  }

  /** The items of a collection, fetched one at a time. */
  *items(adopt?: Adopt): Generator<unknown, void> {
    const errand = this.errand("iterate over");
    using enumerator = this.#enumerate(errand);
    // An iterator that is dropped half-way never gets to release it.
    enumerator.dependants.defer(
      this.reference.dependants.defer(disposerOf(enumerator)),
    );
    while (true) {
      const slot = createSlot();
      const fetched = new Uint32Array(1);
      const hresult = enumerator.use((pointer) =>
        patiently(
          "IEnumVARIANT::Next",
          errand,
          () => pointer.Next(1, slot, fetched),
        )
      );
      check(hresult, "IEnumVARIANT::Next", errand.action());
      if (hresult === S_FALSE) return;
      let item;
      try {
        item = this.#receiving("", adopt, (wrap) => readVariant(slot, wrap));
      } finally {
        clear(slot);
      }
      yield item;
    }
  }

  #enumerate(errand: Errand): Reference<typeof IEnumVARIANT.methods> {
    const refusal = (cause?: unknown): Error =>
      new ComError("IDispatch::Invoke", hresults.DISP_E_NOTACOLLECTION, {
        action: errand.action(),
        reason: "the object is not a collection",
        cause,
      });
    let source: Reference | undefined;
    try {
      source = referenceOf(this.invoke("call", "_NewEnum", []));
    } catch (error) {
      const lacksIt = error instanceof ComError &&
        error.hresult === hresults.DISP_E_MEMBERNOTFOUND;
      throw lacksIt ? refusal(error) : error;
    }
    using _ = source;
    const pointer = source?.use((object) =>
      query(object, IEnumVARIANT, errand)
    );
    if (!pointer) throw refusal();
    return new Reference(
      IEnumVARIANT,
      pointer,
      `iterator over ${quote(this.label)}`,
      guardWith(this.limit),
    );
  }
}

// These are outside the class so that they hold no object from the garbage collector.
function releaseFilter(): void {
  messageFilter.release();
}

/** A server that left a call unanswered would leave the release unanswered too. */
function guardWith(limit: { timeout: number }): (release: () => void) => void {
  return (release) => cancelAt(now() + limit.timeout, release);
}

function disposerOf(disposable: Disposable): () => void {
  return () => disposable[Symbol.dispose]();
}

const unwrap: Unwrap = (object) => {
  if (!referenceOf(object)) assertCanBeCalledBack("pass a plain object to COM");
  return passedDoubles().unwrap(object);
};

/** In a multithreaded apartment, a call back comes on another thread and waits for this one. */
export function assertCanBeCalledBack(action: string): void {
  if (apartmentKind() === "single-threaded") return;
  throw new Error(
    `Cannot ${action}: this thread is not in a single-threaded apartment, so a call back would deadlock`,
  );
}
