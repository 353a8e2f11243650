import { quote } from "../../base/text.ts";
import { hresults } from "../../ffi/codes.ts";
import { IUnknown } from "../../ffi/interface.ts";
import { toWide } from "../../ffi/wide.ts";
import { BIND_OPTS3, IBindCtx } from "../../win32/objidl.ts";
import { kernel32 } from "../../win32/kernel32.ts";
import { S_OK } from "../../win32/ole32.ts";
import { type ComObject, passedDoubles, takeObject } from "../client/object.ts";
import { callSettingsOf } from "../client/settings.ts";
import { compareBy, inspectAs } from "../inspect.ts";
import { check, checkName, receive } from "../native.ts";
import { Reference, referenceOf, registerWrapper } from "../reference.ts";
import { checkServable } from "../server/doubles.ts";
import { createContext, type NativeContext } from "./native.ts";
import {
  applyOptions,
  type BindOptions,
  checkBindOptions,
  createServerInfo,
  type CurrentBindOptions,
  type NativeOptions,
  readOptions,
} from "./options.ts";

/**
 * An `IBindCtx`: the options of a bind, its named parameters, and the objects
 * that it keeps running. Where it takes an object, that is a `ComObject`, a
 * `Moniker`, or a plain object, which becomes a double. Methods throw a
 * `ComError` on failure.
 */
export interface BindContext extends Disposable {
  /** The options, as Windows has them now. */
  readonly options: CurrentBindOptions;
  /** Changes the options that are given, and leaves the others. */
  setOptions(options: BindOptions): void;
  /** Keeps `object` under `key`, in place of any other. Keys are case-sensitive. */
  registerObjectParam(key: string, object: object): void;
  /** A new reference to the object under `key`; `undefined` if there is none. */
  getObjectParam(key: string): ComObject | undefined;
  /** Releases the object under `key`. Returns whether there was one. */
  revokeObjectParam(key: string): boolean;
  /** Keeps `object` alive as long as the context. */
  registerBoundObject(object: object): void;
  /** Undoes one `registerBoundObject`. Returns whether there was one. */
  revokeBoundObject(object: object): boolean;
  /** Releases every bound object. */
  releaseBoundObjects(): void;
}

/**
 * Calls `CreateBindCtx`, and sets the options that are given.
 *
 * @throws {TypeError | RangeError} If an option is invalid.
 * @example
 * ```ts
 * import { createBindContext, Moniker } from "@winrig/winrig";
 *
 * using context = createBindContext({ deadline: 2000, mode: 0 });
 * using moniker = Moniker.file("C:\\Reports\\Sales.xlsx");
 * using workbook = moniker.bind({ context });
 * ```
 */
export function createBindContext(options: BindOptions = {}): BindContext {
  checkBindOptions(options);
  using parts = new DisposableStack();
  const context = parts.use(new Context());
  context.setOptions(options);
  parts.move();
  return context;
}

/** Calls `work` with the pointer of `context`, or of a temporary one. */
export function withContext<T>(
  context: BindContext | undefined,
  work: (pointer: NativeContext) => T,
): T {
  if (context === undefined) {
    using fresh = createContext();
    return work(fresh);
  }
  if (context instanceof Context) {
    return referenceOf(context)!.use((pointer) =>
      work(pointer as NativeContext)
    );
  }
  throw new TypeError(`Cannot use ${Deno.inspect(context)} as a bind context`);
}

class Context implements BindContext {
  readonly #reference = new Reference(
    IBindCtx,
    createContext().detach(),
    "bind context",
  );
  /** Windows keeps only the address. */
  #serverInfo: Uint8Array | null = null;

  constructor() {
    registerWrapper(this, this.#reference);
    compareBy(this, Symbol);
    // A moniker may hold the context after that memory is freed.
    this.#reference.dependants.defer(() => {
      if (this.#serverInfo) this.setOptions({ server: null });
    });
  }

  static {
    inspectAs(this, () => "BindContext");
  }

  get options(): CurrentBindOptions {
    return readOptions(this.#nativeOptions(), kernel32.GetTickCount());
  }

  #nativeOptions(): NativeOptions {
    const native = BIND_OPTS3.create({ cbStruct: BIND_OPTS3.size });
    this.#reference.use((context) => context.GetBindOptions(native.bytes));
    return native;
  }

  setOptions(options: BindOptions): void {
    checkBindOptions(options);
    const native = this.#nativeOptions();
    const serverInfo = options.server ? createServerInfo(options.server) : null;
    applyOptions(native, options, serverInfo, kernel32.GetTickCount());
    this.#reference.use((context) => context.SetBindOptions(native.bytes));
    if (options.server !== undefined) this.#serverInfo = serverInfo;
  }

  registerObjectParam(key: string, object: object): void {
    checkName(key, "register the parameter");
    this.#withObject(
      object,
      `register the parameter ${quote(key)}`,
      (context, pointer) => context.RegisterObjectParam(toWide(key), pointer),
    );
  }

  getObjectParam(key: string): ComObject | undefined {
    checkName(key, "get the parameter");
    const pointer = this.#reference.use((context) => objectParam(context, key));
    return pointer ? takeObject(pointer, key, callSettingsOf()) : undefined;
  }

  revokeObjectParam(key: string): boolean {
    checkName(key, "revoke the parameter");
    const result = this.#reference.use((context) =>
      context.RevokeObjectParam(toWide(key))
    );
    // The documentation has S_FALSE for a missing key; Windows and Wine give E_FAIL.
    if (result >>> 0 === hresults.E_FAIL) return false;
    check(
      result,
      "IBindCtx::RevokeObjectParam",
      `revoke the parameter ${quote(key)}`,
    );
    return result === S_OK;
  }

  registerBoundObject(object: object): void {
    this.#withObject(
      object,
      "register a bound object",
      (context, pointer) => context.RegisterObjectBound(pointer),
    );
  }

  revokeBoundObject(object: object): boolean {
    const action = "revoke a bound object";
    const result = this.#withObject(
      object,
      action,
      (context, pointer) => context.RevokeObjectBound(pointer),
    );
    if (result >>> 0 === hresults.MK_E_NOTBOUND) return false;
    check(result, "IBindCtx::RevokeObjectBound", action);
    return true;
  }

  releaseBoundObjects(): void {
    this.#reference.use((context) => context.ReleaseBoundObjects());
  }

  #withObject(
    object: object,
    action: string,
    work: (context: NativeContext, pointer: Deno.PointerObject) => number,
  ): number {
    checkServable(object, action);
    return this.#reference.use((context) => {
      using unknown = IUnknown.own(passedDoubles.unwrap(object).pointer);
      return work(context, unknown.value);
    });
  }

  [Symbol.dispose](): void {
    this.#reference[Symbol.dispose]();
  }
}

/** A new reference to the object under `key`; null if there is none. */
export function objectParam(
  context: NativeContext,
  key: string,
): Deno.PointerValue {
  const action = `get the parameter ${quote(key)}`;
  return receive((out) => {
    const result = context.GetObjectParam(toWide(key), out);
    if (result >>> 0 === hresults.E_FAIL) out[0] = 0n;
    else check(result, "IBindCtx::GetObjectParam", action);
  });
}
