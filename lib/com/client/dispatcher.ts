import { hresults } from "../../ffi/codes.ts";
import type { InterfacePointer } from "../../ffi/interface.ts";
import {
  DISPATCH_METHOD,
  DISPATCH_PROPERTYGET,
  DISPATCH_PROPERTYPUT,
  DISPATCH_PROPERTYPUTREF,
  DISPID_NEWENUM,
  DISPID_UNKNOWN,
  DISPID_VALUE,
  EXCEPINFO,
  type IDispatch,
} from "../../win32/oaidl.ts";
import { GUID } from "../../win32/ole32.ts";
import { VARIANT } from "../../win32/oleaut32.ts";
import { failed, toWideList } from "../native.ts";
import { readVariant, type Wrap } from "../values/read.ts";
import { clear } from "../values/variant.ts";
import type { Unwrap } from "../values/write.ts";
import { DispatchError, takeException } from "./dispatch_error.ts";
import { Outgoing } from "./outgoing.ts";
import { type CallContext, EXCEL_IS_BUSY, retryWhileBusy } from "./retry.ts";

export type Dispatch = InterfacePointer<typeof IDispatch.methods>;

export type Verb = "get" | "set" | "call";

export interface Invocation extends CallContext {
  readonly verb: Verb;
  /** The empty string is the default member. */
  readonly member: string;
  readonly args: readonly unknown[];
  readonly locale: number;
  readonly wrap: Wrap;
  readonly unwrap: Unwrap;
}

const IID_NULL = new Uint8Array(GUID.size);
const NO_ARGUMENT = 0xffffffff;
const FIXED_IDS = new Map([["", [DISPID_VALUE]], ["_NewEnum", [
  DISPID_NEWENUM,
]]]);

/** Makes an object's late-bound calls, and caches its DISPIDs. */
export class Dispatcher {
  readonly #ids = new Map<string, readonly number[]>();

  invoke(dispatch: Dispatch, call: Invocation): unknown {
    using args = new Outgoing(call.args, call.verb === "set");
    const [dispid, ...namedIds] = this.#idsOf(dispatch, call, args.names);
    const parameters = args.prepare(namedIds, call.unwrap);

    const memory = new ArrayBuffer(VARIANT.size + EXCEPINFO.size + 4);
    const result = new DataView(memory, 0, VARIANT.size);
    const exception = new Uint8Array(memory, VARIANT.size, EXCEPINFO.size);
    const badArgument = new Uint32Array(memory, VARIANT.size + EXCEPINFO.size);
    let raised: ReturnType<typeof takeException> | undefined;
    const send = (flags: number): number =>
      retryWhileBusy("IDispatch::Invoke", call, () => {
        badArgument[0] = NO_ARGUMENT;
        const hresult = dispatch.Invoke(
          dispid!,
          IID_NULL,
          call.locale,
          flags,
          parameters,
          call.verb === "set" ? null : result,
          exception,
          badArgument,
        );
        if (!failed(hresult)) return hresult;
        raised = takeException(exception);
        // Only this code: any other inside is from a call that the server made, half-way through ours.
        return raised.serverCode === EXCEL_IS_BUSY ? EXCEL_IS_BUSY : hresult;
      });
    try {
      const hresult = call.verb === "set"
        ? put(send, args.putsObject)
        : send(flagsOf(call));
      if (failed(hresult)) {
        const blamesArgument = hresult === hresults.DISP_E_TYPEMISMATCH ||
          hresult === hresults.DISP_E_PARAMNOTFOUND;
        throw new DispatchError("IDispatch::Invoke", hresult, call.action(), {
          member: call.member,
          argument: blamesArgument ? args.identify(badArgument[0]!) : undefined,
          ...raised,
        });
      }
      args.readBack(call.wrap);
      return readVariant(result, call.wrap);
    } finally {
      clear(result);
    }
  }

  /** The DISPID of the member, and then those of the named arguments. */
  #idsOf(
    dispatch: Dispatch,
    call: Invocation,
    named: string[],
  ): readonly number[] {
    const key = named.length === 0
      ? call.member
      : [call.member, ...named].join("\0");
    return FIXED_IDS.get(key) ??
      this.#ids.getOrInsertComputed(key, () => lookUp(dispatch, call, named));
  }
}

/** With arguments, a caller cannot know an indexed property from a method. */
function flagsOf({ verb, args }: Invocation): number {
  return verb === "get" && args.length === 0
    ? DISPATCH_PROPERTYGET
    : DISPATCH_PROPERTYGET | DISPATCH_METHOD;
}

/** An object is assigned by reference, as `Set` does, unless the property only takes values. */
function put(send: (flags: number) => number, isObject: boolean): number {
  if (isObject) {
    const hresult = send(DISPATCH_PROPERTYPUTREF);
    if (hresult !== hresults.DISP_E_MEMBERNOTFOUND) return hresult;
  }
  return send(DISPATCH_PROPERTYPUT);
}

function lookUp(
  dispatch: Dispatch,
  call: Invocation,
  named: string[],
): number[] {
  const names = toWideList([call.member, ...named]);
  const ids = new Int32Array(named.length + 1).fill(DISPID_UNKNOWN);
  const hresult = retryWhileBusy(
    "IDispatch::GetIDsOfNames",
    call,
    () =>
      dispatch.GetIDsOfNames(
        IID_NULL,
        names,
        ids.length,
        call.locale,
        ids,
      ),
  );
  if (!failed(hresult)) return [...ids];
  throw new DispatchError("IDispatch::GetIDsOfNames", hresult, call.action(), {
    member: call.member,
    argument: hresult === hresults.DISP_E_UNKNOWNNAME
      ? named[ids.indexOf(DISPID_UNKNOWN) - 1]
      : undefined,
  });
}
