// Reads an `ITypeInfo`. It may live in the server, so each call can be rejected.
import { hresults } from "../../ffi/codes.ts";
import { ComError } from "../../ffi/errors.ts";
import type { InterfacePointer } from "../../ffi/interface.ts";
import * as oaidl from "../../win32/oaidl.ts";
import { formatGuid } from "../native.ts";
import { takeBstr } from "../values/bstr.ts";
import type { Dispatch } from "./dispatcher.ts";
import { type CallContext, request, tryRequest } from "./retry.ts";

const { ELEMDESC, FUNCDESC, ITypeInfo, TYPEATTR, VARDESC } = oaidl;

/** A type may count members that it does not have, or not name one. */
const ABSENT = hresults.TYPE_E_ELEMENTNOTFOUND;

type Pointer = InterfacePointer<typeof ITypeInfo.methods>;

export interface TypeAttributes {
  readonly guid: string;
  readonly version: string;
  readonly kind: number;
  readonly flags: number;
  readonly functionCount: number;
  readonly variableCount: number;
  readonly interfaceCount: number;
}

/** A method, or one accessor of a property. */
export interface FunctionInfo {
  readonly name: string;
  readonly dispid: number;
  /** One of the `DISPATCH_` flags. */
  readonly invokeKind: number;
  /** How many arguments a caller can give, and how many it must. */
  readonly accepted: number;
  readonly required: number;
}

/** One reference to the description of an interface or a class. */
export class TypeInfo implements Disposable {
  readonly pointer: Pointer;
  readonly #context: CallContext;
  #attributes: TypeAttributes | undefined;

  /** The type that an object says it has, if any. */
  static of(
    object: Dispatch,
    locale: number,
    context: CallContext,
  ): TypeInfo | undefined {
    const pointer = tryRequest(
      "IDispatch::GetTypeInfo",
      context,
      (out) => object.GetTypeInfo(0, locale, out),
    );
    return pointer ? new TypeInfo(pointer, context) : undefined;
  }

  /** Takes over the reference to `pointer`. */
  constructor(pointer: Deno.PointerValue, context: CallContext) {
    this.pointer = ITypeInfo.own(pointer);
    this.#context = context;
  }

  get attributes(): TypeAttributes {
    return this.#attributes ??= this.#readAttributes();
  }

  #readAttributes(): TypeAttributes {
    const memory = this.#request("GetTypeAttr", (out) => [out])!;
    const native = TYPEATTR.at(memory);
    const attributes = {
      guid: formatGuid(native.guid.bytes),
      version: `${native.wMajorVerNum}.${native.wMinorVerNum}`,
      kind: native.typekind,
      flags: native.wTypeFlags,
      functionCount: native.cFuncs,
      variableCount: native.cVars,
      interfaceCount: native.cImplTypes,
    };
    this.pointer.ReleaseTypeAttr(memory);
    return attributes;
  }

  *functions(): Generator<FunctionInfo> {
    for (let index = 0; index < this.attributes.functionCount; index++) {
      const memory = this.#request(
        "GetFuncDesc",
        (out) => [index, out],
        ABSENT,
      );
      if (!memory) continue;
      const { memid: dispid, invkind: invokeKind } = FUNCDESC.at(memory);
      const counts = countParameters(memory);
      this.pointer.ReleaseFuncDesc(memory);
      yield { name: this.#nameOf(dispid), dispid, invokeKind, ...counts };
    }
  }

  /** The names of the properties that are declared as fields, without accessors. */
  *variables(): Generator<string> {
    for (let index = 0; index < this.attributes.variableCount; index++) {
      const memory = this.#request("GetVarDesc", (out) => [index, out], ABSENT);
      if (!memory) continue;
      const { memid } = VARDESC.at(memory);
      this.pointer.ReleaseVarDesc(memory);
      yield this.#nameOf(memid);
    }
  }

  /** A class's interfaces, or an interface's parent, by their `IMPLTYPEFLAGS`. The caller disposes them. */
  *interfaces(isWanted: (flags: number) => boolean): Generator<TypeInfo> {
    const [flags, handle] = [new Int32Array(1), new Uint32Array(1)];
    for (let index = 0; index < this.attributes.interfaceCount; index++) {
      this.#request("GetImplTypeFlags", () => [index, flags]);
      if (!isWanted(flags[0]!)) continue;
      this.#request("GetRefTypeOfImplType", () => [index, handle]);
      yield new TypeInfo(
        this.#request("GetRefTypeInfo", (out) => [handle[0]!, out]),
        this.#context,
      );
    }
  }

  /** The reverse, `ITypeInfo::GetIDsOfNames`, does not work across processes. */
  #nameOf(dispid: number): string {
    return takeBstr(this.#request(
      "GetDocumentation",
      (out) => [dispid, out, null, null, null],
      ABSENT,
    ));
  }

  /** Calls a method, again while the server is busy, and gives what it stored in `out`. */
  #request<Name extends keyof typeof ITypeInfo.methods>(
    method: Name,
    argumentsFor: (
      out: BigUint64Array<ArrayBuffer>,
    ) => Parameters<Pointer[Name]>,
    absent?: number,
  ): Deno.PointerValue {
    return request(`ITypeInfo::${method}`, this.#context, (out) => {
      try {
        return Reflect.apply(
          this.pointer[method],
          this.pointer,
          argumentsFor(out),
        );
      } catch (error) {
        if (error instanceof ComError) return error.hresult;
        throw error;
      }
    }, absent);
  }

  [Symbol.dispose](): void {
    this.pointer[Symbol.dispose]();
  }
}

const SUPPLIED_BY_COM = oaidl.PARAMFLAG_FLCID | oaidl.PARAMFLAG_FRETVAL;
const OPTIONAL = oaidl.PARAMFLAG_FOPT | oaidl.PARAMFLAG_FHASDEFAULT;

/** A parameter is optional by its own flags, or by the count, in which -1 stands for a list of any length. */
function countParameters(
  description: Deno.PointerObject,
): Pick<FunctionInfo, "accepted" | "required"> {
  const { cParams, cParamsOpt, lprgelemdescParam } = FUNCDESC.at(description);
  const given = Array.from(
    { length: cParams },
    (_, index) => ELEMDESC.at(lprgelemdescParam!, index).u.idldesc.wIDLFlags,
  ).filter((flags) => !(flags & SUPPLIED_BY_COM));
  const optional = Math.max(
    given.filter((flags) => flags & OPTIONAL).length,
    Math.abs(cParamsOpt),
  );
  return { accepted: given.length, required: given.length - optional };
}
