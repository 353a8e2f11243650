// An event's name is only in the type library. A connection point is identified
// by interface id, and an event by DISPID.
import {
  IMPLTYPEFLAG_FSOURCE,
  ITypeLib,
  TKIND_COCLASS,
  TKIND_DISPATCH,
  TYPEFLAG_FDUAL,
} from "../../win32/oaidl.ts";
import { IProvideClassInfo } from "../../win32/ocidl.ts";
import type { Dispatch } from "../client/dispatcher.ts";
import {
  type CallContext,
  queryInterface,
  tryRequest,
} from "../client/retry.ts";
import { TypeInfo } from "../client/type_info.ts";
import { acquire, receive } from "../native.ts";

/** Where an event is found, for a server without a type library. */
export interface EventId {
  /** The id of the event interface, which must be a `dispinterface`. */
  readonly iid: string;
  /** The event's DISPID. */
  readonly dispid: number;
}

/** An interface through which an object may call its clients. */
export interface EventSource {
  readonly iid: string;
  /** Valid only until the next source is yielded. */
  dispidOf(event: string): number | undefined;
}

/** The object's possible event interfaces, the likeliest first. */
export function* eventSources(
  object: Dispatch,
  locale: number,
  context: CallContext,
): Generator<EventSource> {
  const isSource = (flags: number): boolean => !!(flags & IMPLTYPEFLAG_FSOURCE);
  for (using coclass of classesOf(object, locale, context)) {
    for (using source of coclass.interfaces(isSource)) {
      const { guid, kind, flags } = source.attributes;
      // A server could call a dual interface through slots that our sink lacks.
      if (kind !== TKIND_DISPATCH || flags & TYPEFLAG_FDUAL) continue;
      yield {
        iid: guid,
        dispidOf: (event) =>
          source.functions()
            .find(({ name }) => name.toLowerCase() === event.toLowerCase())
            ?.dispid,
      };
    }
  }
}

/** The object's own class if it has `IProvideClassInfo`, and then every class of its type library. */
function* classesOf(
  object: Dispatch,
  locale: number,
  context: CallContext,
): Generator<TypeInfo> {
  const provides = queryInterface(object, IProvideClassInfo, context);
  if (provides) {
    using provider = IProvideClassInfo.own(provides);
    const own = tryRequest(
      "IProvideClassInfo::GetClassInfo",
      context,
      (out) => provider.GetClassInfo(out),
    );
    if (own) yield new TypeInfo(own, context);
  }
  using type = TypeInfo.of(object, locale, context);
  if (!type) return;
  using library = acquire(
    ITypeLib,
    (out) => type.pointer.GetContainingTypeLib(out, new Uint32Array(1)),
  );
  const count = library.GetTypeInfoCount();
  const kind = new Int32Array(1);
  for (let index = 0; index < count; index++) {
    library.GetTypeInfoType(index, kind);
    if (kind[0] !== TKIND_COCLASS) continue;
    yield new TypeInfo(
      receive((out) => library.GetTypeInfo(index, out)),
      context,
    );
  }
}
