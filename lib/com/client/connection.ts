import { now } from "../../base/clock.ts";
import { TimeoutError } from "../../base/errors.ts";
import { untracked } from "../../base/tracker.ts";
import { quote } from "../../base/text.ts";
import { hresults } from "../../ffi/codes.ts";
import { ComError } from "../../ffi/errors.ts";
import { IUnknown } from "../../ffi/interface.ts";
import { IDispatch, IEnumVARIANT } from "../../win32/oaidl.ts";
import { S_FALSE } from "../../win32/ole32.ts";
import { check } from "../native.ts";
import { addRef, Reference } from "../reference.ts";
import { readVariant, type Wrap } from "../values/read.ts";
import { clear, createVariant } from "../values/variant.ts";
import type { Unwrap } from "../values/write.ts";
import { type Dispatch, Dispatcher, type Verb } from "./dispatcher.ts";
import { cancelAt, messageFilter } from "./message_filter.ts";
import { type CallContext, queryInterface, retryWhileBusy } from "./retry.ts";
import type { CallSettings } from "./settings.ts";

/** How the objects among a call's results and arguments are converted. */
export interface Converter {
  /** Makes the value for an object that the server returned, and takes over the connection. */
  readonly wrap: (connection: Connection) => unknown;
  readonly unwrap: Unwrap;
}

/** The calls to one COM object, behind a `ComObject` or a typed proxy. */
export class Connection {
  readonly reference: Reference;
  /** A separate object, so that the reference does not keep the connection from being garbage collected. */
  readonly settings: CallSettings;
  readonly #dispatcher = new Dispatcher();

  /** Takes over one reference to an `IUnknown`. An object with no `IDispatch` can still be passed on. */
  static take(
    pointer: Deno.PointerValue,
    label: string,
    settings: CallSettings,
  ): Connection {
    using unknown = untracked(() => IUnknown.own(pointer));
    const dispatch = queryInterface(unknown, IDispatch, {
      action: () => `reach ${quote(label)}`,
      timeout: settings.timeout,
    });
    return new Connection(
      dispatch ?? unknown.detach(),
      !!dispatch,
      label,
      settings,
    );
  }

  /** Adds a reference to a borrowed pointer. */
  static borrow(
    pointer: Deno.PointerObject,
    isDispatch: boolean,
    label: string,
    settings: CallSettings,
  ): Connection {
    addRef(pointer);
    return isDispatch
      ? new Connection(pointer, true, label, settings)
      : Connection.take(pointer, label, settings);
  }

  /** `label` says where the object came from. */
  private constructor(
    pointer: Deno.PointerObject,
    readonly isDispatch: boolean,
    readonly label: string,
    settings: CallSettings,
  ) {
    this.settings = { ...settings };
    const type = isDispatch ? IDispatch : IUnknown;
    this.reference = new Reference(
      type,
      pointer,
      `COM object ${quote(label)}`,
      guardWith(this.settings),
    );
    messageFilter.acquire();
    this.reference.dependants.defer(releaseFilter);
  }

  /** `verb` and the object complete "Cannot …". */
  contextFor(verb: string): CallContext {
    return {
      action: () => `${verb} ${quote(this.label)}`,
      timeout: this.settings.timeout,
    };
  }

  /** What a log shows. It does not call the server. */
  describe(): string {
    return quote(this.label) + (this.reference.disposed ? " (disposed)" : "");
  }

  invoke(
    verb: Verb,
    member: string,
    args: readonly unknown[],
    converter: Converter,
  ): unknown {
    try {
      return this.#receiving(
        member,
        converter,
        (wrap) => this.#send(verb, member, args, wrap, converter.unwrap),
      );
    } catch (error) {
      // A stack has ten frames, too few to reach the user's line from inside.
      if (error instanceof ComError || error instanceof TimeoutError) {
        Error.captureStackTrace(error, this.invoke);
      }
      throw error;
    }
  }

  #send(
    verb: Verb,
    member: string,
    args: readonly unknown[],
    wrap: Wrap,
    unwrap: Unwrap,
  ): unknown {
    const action = (): string => {
      const name = member ? quote(member) : "the default member";
      return `${verb} ${name} of ${quote(this.label)}`;
    };
    const { timeout, locale } = this.settings;
    return this.reference.use((pointer) => {
      if (this.isDispatch) {
        return this.#dispatcher.invoke(
          pointer as Dispatch,
          { verb, member, args, action, timeout, locale, wrap, unwrap },
        );
      }
      throw new ComError("IUnknown::QueryInterface", hresults.E_NOINTERFACE, {
        action: action(),
        reason: "the object has no IDispatch, so it cannot be called by name",
      });
    });
  }

  /** If `read` throws, the objects that it has created have no owner, and are released. */
  #receiving(
    member: string,
    converter: Converter,
    read: (wrap: Wrap) => unknown,
  ): unknown {
    const made: Connection[] = [];
    try {
      return read((pointer, isDispatch) => {
        // Truncated, or walking a long chain would grow labels without limit.
        const label = `${this.label.slice(-120)}.${member || "Item"}`;
        made.push(Connection.borrow(pointer, isDispatch, label, this.settings));
        return converter.wrap(made.at(-1)!);
      });
    } catch (error) {
      for (const { reference } of made) reference[Symbol.dispose]();
      throw error;
    }
  }

  *items(converter: Converter): Generator<unknown, void> {
    const context = this.contextFor("iterate over");
    using enumerator = this.#enumerate(context, converter);
    // An iterator that is dropped half-way never gets to release it.
    enumerator.dependants.defer(
      this.reference.dependants.defer(disposerOf(enumerator)),
    );
    while (true) {
      const variant = createVariant();
      const fetched = new Uint32Array(1);
      const hresult = enumerator.use((pointer) =>
        retryWhileBusy(
          "IEnumVARIANT::Next",
          context,
          () => pointer.Next(1, variant, fetched),
        )
      );
      check(hresult, "IEnumVARIANT::Next", context.action());
      if (hresult === S_FALSE) return;
      let item;
      try {
        item = this.#receiving(
          "",
          converter,
          (wrap) => readVariant(variant, wrap),
        );
      } finally {
        clear(variant);
      }
      yield item;
    }
  }

  #enumerate(
    context: CallContext,
    converter: Converter,
  ): Reference<typeof IEnumVARIANT.methods> {
    const notACollection = (cause?: unknown): Error =>
      new ComError("IDispatch::Invoke", hresults.DISP_E_NOTACOLLECTION, {
        action: context.action(),
        reason: "the object is not a collection",
        cause,
      });
    let pointer: Deno.PointerValue = null;
    // Not by way of IDispatch, through which MSXML gives an enumerator that is spent.
    const wrap: Wrap = (result) => {
      using source = untracked(() => IUnknown.own(addRef(result)));
      pointer ??= queryInterface(source, IEnumVARIANT, context);
    };
    try {
      this.#send("call", "_NewEnum", [], wrap, converter.unwrap);
    } catch (error) {
      const lacksIt = error instanceof ComError &&
        error.hresult === hresults.DISP_E_MEMBERNOTFOUND;
      throw lacksIt ? notACollection(error) : error;
    }
    if (!pointer) throw notACollection();
    return new Reference(
      IEnumVARIANT,
      pointer,
      `iterator over ${quote(this.label)}`,
      guardWith(this.settings),
    );
  }
}

// Outside the class, so that their closures keep no connection alive.
function releaseFilter(): void {
  messageFilter.release();
}

/** The release gets a timeout too: a server that hung on a call would hang on it. */
function guardWith(settings: CallSettings): (release: () => void) => void {
  return (release) => cancelAt(now() + settings.timeout, release);
}

function disposerOf(disposable: Disposable): () => void {
  return () => disposable[Symbol.dispose]();
}
