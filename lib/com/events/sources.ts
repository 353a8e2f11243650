// An event's name is only in the type library. A connection point is identified
// by interface id, and an event by DISPID.
import type { InterfacePointer } from "../../ffi/interface.ts";
import {
  FUNCDESC,
  IMPLTYPEFLAG_FSOURCE,
  ITypeInfo,
  ITypeLib,
  LOCALE_USER_DEFAULT,
  TKIND_COCLASS,
  TKIND_DISPATCH,
  TYPEATTR,
  TYPEFLAG_FDUAL,
} from "../../win32/oaidl.ts";
import { IProvideClassInfo } from "../../win32/ocidl.ts";
import type { Dispatch } from "../client/dispatcher.ts";
import {
  type CallContext,
  queryInterface,
  tryRequest,
} from "../client/retry.ts";
import { acquire, formatGuid, receive } from "../native.ts";
import { takeBstr } from "../values/bstr.ts";

type TypeInfo = InterfacePointer<typeof ITypeInfo.methods>;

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
  context: CallContext,
): Generator<EventSource> {
  for (using coclass of classesOf(object, context)) {
    for (using source of sourcesOf(coclass)) {
      const { iid, isDispatchOnly } = describe(source);
      // A server could call a dual interface through slots that our sink lacks.
      if (isDispatchOnly) {
        yield { iid, dispidOf: (event) => dispidOf(source, event) };
      }
    }
  }
}

/** The object's own class if it has `IProvideClassInfo`, and then every class of its type library. */
function* classesOf(
  object: Dispatch,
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
    if (own) yield ITypeInfo.own(own);
  }
  const described = tryRequest(
    "IDispatch::GetTypeInfo",
    context,
    (out) => object.GetTypeInfo(0, LOCALE_USER_DEFAULT, out),
  );
  if (!described) return;
  using info = ITypeInfo.own(described);
  using library = acquire(
    ITypeLib,
    (out) => info.GetContainingTypeLib(out, new Uint32Array(1)),
  );
  const count = library.GetTypeInfoCount();
  const kind = new Int32Array(1);
  for (let index = 0; index < count; index++) {
    library.GetTypeInfoType(index, kind);
    if (kind[0] !== TKIND_COCLASS) continue;
    yield acquire(ITypeInfo, (out) => library.GetTypeInfo(index, out));
  }
}

/** The interfaces through which a class calls its clients. */
function* sourcesOf(coclass: TypeInfo): Generator<TypeInfo> {
  const [flags, handle] = [new Int32Array(1), new Uint32Array(1)];
  const { interfaceCount } = describe(coclass);
  for (let index = 0; index < interfaceCount; index++) {
    coclass.GetImplTypeFlags(index, flags);
    if (!(flags[0]! & IMPLTYPEFLAG_FSOURCE)) continue;
    coclass.GetRefTypeOfImplType(index, handle);
    yield acquire(ITypeInfo, (out) => coclass.GetRefTypeInfo(handle[0]!, out));
  }
}

function describe(info: TypeInfo): {
  iid: string;
  interfaceCount: number;
  methodCount: number;
  isDispatchOnly: boolean;
} {
  const attributes = receive((out) => info.GetTypeAttr(out))!;
  try {
    const { guid, cFuncs, cImplTypes, typekind, wTypeFlags } = TYPEATTR.at(
      attributes,
    );
    return {
      iid: formatGuid(guid.bytes),
      interfaceCount: cImplTypes,
      methodCount: cFuncs,
      isDispatchOnly: typekind === TKIND_DISPATCH &&
        !(wTypeFlags & TYPEFLAG_FDUAL),
    };
  } finally {
    info.ReleaseTypeAttr(attributes);
  }
}

/** `ITypeInfo::GetIDsOfNames` would be shorter, but does not work across processes. */
function dispidOf(source: TypeInfo, event: string): number | undefined {
  const { methodCount } = describe(source);
  for (let index = 0; index < methodCount; index++) {
    const method = receive((out) => source.GetFuncDesc(index, out))!;
    const { memid } = FUNCDESC.at(method);
    source.ReleaseFuncDesc(method);
    const name = takeBstr(
      receive((out) => source.GetDocumentation(memid, out, null, null, null)),
    );
    if (name.toLowerCase() === event.toLowerCase()) return memid;
  }
}
