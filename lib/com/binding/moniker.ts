import { quote } from "../../base/text.ts";
import { IUnknown } from "../../ffi/interface.ts";
import { toWide } from "../../ffi/wide.ts";
import {
  IMoniker,
  MKSYS_CLASSMONIKER,
  MKSYS_FILEMONIKER,
  MKSYS_GENERICCOMPOSITE,
  MKSYS_ITEMMONIKER,
} from "../../win32/objidl.ts";
import { ole32, S_OK } from "../../win32/ole32.ts";
import { classIdOf } from "../client/create.ts";
import { type ComObject, takeObject } from "../client/object.ts";
import { type CallContext, retryWhileBusy } from "../client/retry.ts";
import {
  type CallOptions,
  callSettingsOf,
  checkCallOptions,
} from "../client/settings.ts";
import { compareBy, inspectAs } from "../inspect.ts";
import { checkName, failed, iidOf, receive } from "../native.ts";
import { Reference, referenceOf, registerWrapper } from "../reference.ts";
import { BindError, readFailure } from "./bind_error.ts";
import { type BindContext, withContext } from "./context.ts";
import {
  classMoniker,
  compose,
  displayNameOf,
  fileMoniker,
  itemMoniker,
  type NativeMoniker,
} from "./native.ts";

/** The kinds of moniker that winrig tells apart. */
export type MonikerKind = "item" | "file" | "class" | "composite" | "other";

/** Options for parsing and binding a moniker. */
export interface MonikerOptions extends CallOptions {
  /** The bind context to use. Defaults to a new one. */
  context?: BindContext;
}

const KINDS: Record<number, MonikerKind> = {
  [MKSYS_ITEMMONIKER]: "item",
  [MKSYS_FILEMONIKER]: "file",
  [MKSYS_CLASSMONIKER]: "class",
  [MKSYS_GENERICCOMPOSITE]: "composite",
};

/**
 * An `IMoniker`: the name of an object, which can be bound to that object.
 * Methods throw a `TypeError` for an empty name, and a `ComError` on failure.
 *
 * @example
 * ```ts
 * import { Moniker } from "@winrig/winrig";
 *
 * using book = Moniker.file("C:\\Reports\\Sales.xlsx");
 * using item = Moniker.item("Sheet1");
 * using sheet = Moniker.composite(book, item);
 * console.log(sheet.displayName); // C:\Reports\Sales.xlsx!Sheet1
 * ```
 */
export class Moniker implements Disposable {
  readonly #reference: Reference<typeof IMoniker.methods>;

  private constructor(pointer: Deno.PointerValue, description: string) {
    this.#reference = new Reference(IMoniker, pointer, description);
    registerWrapper(this, this.#reference);
    compareBy(
      this,
      () => this.#reference.disposed ? Symbol() : this.displayName,
    );
  }

  static {
    inspectAs(this, (moniker) => `[${moniker.#reference.description}]`);
  }

  /** Names an item of a container, or a Running Object Table entry. `delimiter` defaults to `"!"`. */
  static item(item: string, delimiter: string = "!"): Moniker {
    checkName(item, "make a moniker for the item");
    return new Moniker(
      itemMoniker(item, delimiter).detach(),
      `moniker ${quote(delimiter + item)}`,
    );
  }

  /** Names a file, which need not exist. */
  static file(path: string): Moniker {
    checkName(path, "make a moniker for the file");
    return new Moniker(fileMoniker(path).detach(), `moniker ${quote(path)}`);
  }

  /** Names a class, by its ProgID or class id. */
  static class(progId: string): Moniker {
    const classId = classIdOf(progId, "make a moniker for the class");
    return new Moniker(
      classMoniker(classId).detach(),
      `moniker ${quote(progId)}`,
    );
  }

  /** Joins monikers, from left to right. They remain the caller's to dispose. */
  static composite(first: Moniker, ...rest: Moniker[]): Moniker {
    const parts = [first, ...rest].values().map(copyOf);
    return new Moniker(compose(parts).detach(), "composite moniker");
  }

  /** Calls `MkParseDisplayName`, which may start the servers in the name. Throws a `BindError` on failure. */
  static parse(displayName: string, options: MonikerOptions = {}): Moniker {
    checkName(displayName, "parse the display name");
    checkCallOptions(options, "context");
    const parsed = new Uint32Array(1);
    const action = (): string =>
      `parse ${quote(displayName)} from index ${parsed[0]}`;
    const pointer = resolve(
      "MkParseDisplayName",
      { action, timeout: callSettingsOf(options).timeout },
      options.context,
      (context, out) =>
        ole32.MkParseDisplayName(context, toWide(displayName), parsed, out),
    );
    return new Moniker(pointer, `moniker ${quote(displayName)}`);
  }

  /** The name as text, such as `!Item` or a file's path. */
  get displayName(): string {
    return this.#reference.use((moniker) =>
      withContext(undefined, (context) => displayNameOf(moniker, context))
    );
  }

  /** Which of the system's monikers this is. */
  get kind(): MonikerKind {
    const kind = new Uint32Array(1);
    this.#reference.use((moniker) => moniker.IsSystemMoniker(kind));
    return KINDS[kind[0]!] ?? "other";
  }

  /** Whether both name the same object. Items and files are compared case-insensitively. */
  equals(other: Moniker): boolean {
    using theirs = copyOf(other);
    return this.#reference.use((moniker) => moniker.IsEqual(theirs.value)) ===
      S_OK;
  }

  /** Calls `BindToObject`, which starts or loads the object if needed. Throws a `BindError` on failure. */
  bind(options: MonikerOptions = {}): ComObject {
    checkCallOptions(options, "context");
    const settings = callSettingsOf(options);
    const { description } = this.#reference;
    const pointer = this.#reference.use((moniker) =>
      resolve(
        "IMoniker::BindToObject",
        { action: () => `bind ${description}`, timeout: settings.timeout },
        options.context,
        (context, out) =>
          moniker.BindToObject(context, null, iidOf(IUnknown), out),
      )
    );
    return takeObject(
      pointer,
      description.replace(/^moniker "(.*)"$/, "$1"),
      settings,
    );
  }

  /** Releases the moniker. */
  [Symbol.dispose](): void {
    this.#reference[Symbol.dispose]();
  }
}

export function copyOf(moniker: Moniker): NativeMoniker {
  if (moniker instanceof Moniker) {
    return IMoniker.own(referenceOf(moniker)!.addRef());
  }
  throw new TypeError(`Cannot use ${Deno.inspect(moniker)} as a moniker`);
}

function resolve(
  call: string,
  callContext: CallContext,
  given: BindContext | undefined,
  attempt: (
    context: Deno.PointerObject,
    out: BigUint64Array<ArrayBuffer>,
  ) => number,
): Deno.PointerValue {
  return withContext(given, (context) =>
    receive((out) => {
      const result = retryWhileBusy(call, callContext, () =>
        attempt(context.value, out));
      if (!failed(result)) {
        return;
      }
      // A parse that fails half-way gives the moniker for the half that it read.
      const partial = call === "MkParseDisplayName" &&
        Deno.UnsafePointer.create(out[0]!);
      if (partial) {
        IUnknown.own(partial)[Symbol.dispose]();
      }
      throw new BindError(
        call,
        result,
        callContext.action(),
        readFailure(context, result),
      );
    }));
}
