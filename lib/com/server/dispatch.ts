// IDispatch over JavaScript functions, for doubles and event sinks.
import { messageOf } from "../../base/text.ts";
import { hresults } from "../../ffi/codes.ts";
import { ComError } from "../../ffi/errors.ts";
import { fromWide } from "../../ffi/wide.ts";
import {
  DISPATCH_METHOD,
  DISPATCH_PROPERTYPUT,
  DISPATCH_PROPERTYPUTREF,
  DISPID_NEWENUM,
  DISPID_UNKNOWN,
  DISPID_VALUE,
  EXCEPINFO,
  IDispatch,
} from "../../win32/oaidl.ts";
import { S_OK } from "../../win32/ole32.ts";
import { VARIANT } from "../../win32/oleaut32.ts";
import { memoryAt, readPointer, writePointer } from "../native.ts";
import { allocateBstr } from "../values/bstr.ts";
import type { Wrap } from "../values/read.ts";
import { bytesOf, clear, createVariant } from "../values/variant.ts";
import { type Unwrap, writeVariant } from "../values/write.ts";
import {
  inOrder,
  readArgument,
  readIncoming,
  withIncomingCall,
} from "./incoming.ts";
import { type Access, HresultError } from "./members.ts";
import { serve, type ServeOptions } from "./serve.ts";

/** What handles the calls, and converts the objects in them. */
export interface Responder {
  readonly wrap: Wrap;
  readonly unwrap: Unwrap;
  /** Whether a named argument's DISPID is its position, as in an event. Otherwise they go in a last object. */
  readonly namesArePositions?: boolean;
  /** The member that a client's name resolves to, if any. */
  resolve(name: string): string | undefined;
  respond(dispid: number, access: Access, args: unknown[]): unknown;
}

// One numbering for all objects, since clients reuse a DISPID across a collection.
const dispids = new Map([["_NewEnum", DISPID_NEWENUM]]);
const names = new Map<number, string>();

function dispidOf(name: string): number {
  const dispid = dispids.getOrInsert(name, DISPID_VALUE + dispids.size);
  names.set(dispid, name);
  return dispid;
}

/** The name that a client was given `dispid` for. */
export function nameOf(dispid: number): string {
  const name = names.get(dispid);
  if (name === undefined) {
    throw new HresultError(hresults.DISP_E_MEMBERNOTFOUND);
  }
  return name;
}

/** Makes an `IDispatch`, and returns its one reference. */
export function serveDispatch(
  responder: Responder,
  options: ServeOptions,
): Deno.PointerObject {
  return serve(IDispatch, {
    GetTypeInfoCount(count): number {
      if (!count) return hresults.E_POINTER;
      memoryAt(count, 4).setUint32(0, 0, true);
      return S_OK;
    },
    GetTypeInfo(_index, _locale, info): number {
      if (info) writePointer(memoryAt(info, 8), 0, null);
      return hresults.DISP_E_BADINDEX;
    },
    GetIDsOfNames: (_iid, names, count, _locale, ids) =>
      names && ids && count > 0
        ? lookUp(
          responder,
          memoryAt(names, count * 8),
          memoryAt(ids, count * 4),
        )
        : hresults.E_INVALIDARG,
    Invoke(
      dispid,
      _iid,
      _locale,
      flags,
      parameters,
      result,
      exception,
    ): number {
      if (!parameters) return hresults.E_INVALIDARG;
      try {
        invoke(responder, dispid, flags, parameters, result);
        return S_OK;
      } catch (error) {
        if (error instanceof HresultError) return error.hresult;
        if (exception) writeException(error, exception);
        return hresults.DISP_E_EXCEPTION;
      }
    },
  }, options);
}

/** The first name is a member's. The rest are of its parameters, and JavaScript takes any. */
function lookUp(
  responder: Responder,
  pointers: DataView,
  ids: DataView,
): number {
  const asked = Array.from({ length: ids.byteLength / 4 }, (_, index) => {
    const name = readPointer(pointers, index * 8);
    return name ? fromWide(name) : "";
  });
  const member = responder.resolve(asked[0]!);
  asked.forEach((name, index) => {
    const dispid = member === undefined
      ? DISPID_UNKNOWN
      : dispidOf(index === 0 ? member : name);
    ids.setInt32(index * 4, dispid, true);
  });
  return member === undefined ? hresults.DISP_E_UNKNOWNNAME : S_OK;
}

function accessOf(flags: number): Access {
  if (flags & (DISPATCH_PROPERTYPUT | DISPATCH_PROPERTYPUTREF)) return "put";
  return flags & DISPATCH_METHOD ? "either" : "get";
}

function invoke(
  { wrap, unwrap, respond, namesArePositions }: Responder,
  dispid: number,
  flags: number,
  parameters: Deno.PointerObject,
  result: Deno.PointerValue,
): void {
  const access = accessOf(flags);
  const incoming = readIncoming(parameters);
  const { positional, named, newValue } = namesArePositions
    ? inOrder(incoming)
    : incoming;
  const args = positional.map((variant) => readArgument(variant, wrap));
  if (named.length > 0) {
    args.push(Object.fromEntries(
      named.map((
        [id, variant],
      ) => [names.get(id) ?? id, readArgument(variant, wrap)]),
    ));
  }
  if (access === "put") {
    if (!newValue) throw new HresultError(hresults.DISP_E_PARAMNOTFOUND);
    args.push(readArgument(newValue, wrap));
  }
  const value = withIncomingCall(
    positional,
    unwrap,
    () => respond(dispid, access, args),
  );
  if (value instanceof Promise) {
    // The client gets the error; an unhandled rejection would only repeat it.
    value.catch(() => {});
    throw new TypeError(
      "Cannot answer with a promise: COM's calls are synchronous",
    );
  }
  if (!result || access === "put") return;
  const variant = createVariant();
  try {
    writeVariant(variant, value, unwrap);
  } catch (error) {
    clear(variant);
    throw error;
  }
  bytesOf(memoryAt(result, VARIANT.size)).set(bytesOf(variant));
}

function writeException(error: unknown, exception: Deno.PointerObject): void {
  const info = EXCEPINFO.create({
    bstrDescription: allocateBstr(`${messageOf(error)}`),
    bstrSource: allocateBstr("winrig"),
    scode: error instanceof ComError ? error.hresult : hresults.E_FAIL,
  });
  EXCEPINFO.at(exception).bytes.set(info.bytes);
}
