// Elements from a window's own UI Automation provider. Only calls that Wine
// implements too are used to read the tree.
import { failed, parseGuid } from "../../../../com/native.ts";
import { writeTypedArray } from "../../../../com/values/safe_array.ts";
import { createVariant } from "../../../../com/values/variant.ts";
import type { Point } from "../../../../desktop/input/backend.ts";
import { toHandle } from "../../../../desktop/win32/facts.ts";
import { hresults } from "../../../../ffi/codes.ts";
import type {
  InterfacePointer,
  InterfaceType,
} from "../../../../ffi/interface.ts";
import { isPointer } from "../../../../ffi/layout.ts";
import type { Bindings } from "../../../../ffi/library.ts";
import { CLSCTX_SERVER, ole32 } from "../../../../win32/ole32.ts";
import {
  IUIAutomation,
  IUIAutomationCacheRequest as CacheRequest,
  IUIAutomationCondition as Condition,
  IUIAutomationElement as Native,
  IUIAutomationElementArray as ElementArray,
  IUIAutomationTreeWalker as Walker,
} from "../../../../win32/uiautomationclient.ts";
import * as patterns from "../../../../win32/uiautomationclient_patterns.ts";
import * as uia from "../../../../win32/uiautomationcore.ts";
import { masked } from "../../../model/names.ts";
import { contentsOf, type ElementCommand, LABELLED_KINDS } from "../facts.ts";
import { UIA_KINDS, UIA_PROPERTIES, type UiaProperties } from "../uia.ts";
import {
  inScope,
  interfaceOf,
  type OutCall,
  referenceFrom,
  required,
  scoped,
  stringFrom,
  unlessGone,
  valueFrom,
} from "./calls.ts";
import type { Element } from "./element.ts";

type UiaElement = InterfacePointer<typeof Native.methods>;

// Unlike CUIAutomation8, this class sets no time limits of its own.
const CLSID_CUIAutomation = "ff48dba4-60ef-4201-aa87-54103eef594e";
const IGNORE_DEFAULT = 1;

/** Calls a method whose last parameter receives a reference. A failure throws. */
function get<M extends Bindings, Name extends string, Args extends unknown[]>(
  type: InterfaceType<M>,
  object: Record<Name, (...args: [...Args, BigUint64Array]) => number>,
  method: Name,
  ...args: Args
): InterfacePointer<M> | undefined {
  return referenceFrom(
    type,
    (out) => required(method, object[method](...args, out)),
  );
}

function currentValue(native: UiaElement, id: number): unknown {
  return valueFrom((out) =>
    native.GetCurrentPropertyValueEx(id, IGNORE_DEFAULT, out)
  );
}

function labelOf(native: UiaElement): string | undefined {
  const pointer = currentValue(native, uia.UIA_LabeledByPropertyId);
  const label = isPointer(pointer) && pointer &&
    interfaceOf(pointer, Native);
  const name = label && currentValue(label, UIA_PROPERTIES.name);
  return typeof name === "string" ? name : undefined;
}

function read(native: UiaElement, patterns: boolean): UiaProperties {
  const properties: UiaProperties = { api: "uia", patterns };
  for (const [key, id] of Object.entries(UIA_PROPERTIES)) {
    const value = valueFrom((out) =>
      native.GetCachedPropertyValueEx(id, IGNORE_DEFAULT, out)
    );
    // A property that is not supported comes as a reserved object.
    const isGiven = Array.isArray(value)
      ? value.length > 0
      : typeof value !== "object";
    if (isGiven) Reflect.set(properties, key, value);
  }
  const { name, type = 0, password, value } = properties;
  if (!name && LABELLED_KINDS.includes(UIA_KINDS[type]!)) {
    properties.name = labelOf(native);
  }
  // WPF says that every password is empty.
  if (password) properties.value = value ? masked(value.length) : undefined;
  return properties;
}

function carryOut(
  native: UiaElement,
  command: ElementCommand,
): string | boolean {
  const pattern = (id: number): OutCall => (out, iid) =>
    native.GetCurrentPatternAs(id, iid, out);
  if (command === "focus") return !failed(unlessGone(native.SetFocus()));
  if (command === "reveal") {
    const item = referenceFrom(
      patterns.IUIAutomationScrollItemPattern,
      pattern(uia.UIA_ScrollItemPatternId),
    );
    return item !== undefined && unlessGone(item.ScrollIntoView()) === 0;
  }
  const text = referenceFrom(
    patterns.IUIAutomationTextPattern,
    pattern(uia.UIA_TextPatternId),
  );
  const range = text &&
    referenceFrom(
      patterns.IUIAutomationTextRange,
      (out) => text.get_DocumentRange(out),
    );
  return (range && stringFrom((out) => range.GetText(-1, out))) ?? false;
}

/** UI Automation's client, set to visit every element and to fetch its properties along with it. */
class UiaClient {
  readonly #automation: InterfacePointer<typeof IUIAutomation.methods>;
  readonly #walker: InterfacePointer<typeof Walker.methods>;
  readonly #any: Deno.PointerObject;
  readonly #cache: Deno.PointerObject;

  constructor() {
    const automation = this.#automation = referenceFrom(
      IUIAutomation,
      (out, iid) =>
        // deno-fmt-ignore
        required("CoCreateInstance", ole32.CoCreateInstance(parseGuid(CLSID_CUIAutomation)!, null, CLSCTX_SERVER, iid, out)),
    )!;
    this.#any = get(Condition, automation, "CreateTrueCondition")!.value;
    this.#walker = get(Walker, automation, "CreateTreeWalker", this.#any)!;
    const request = get(CacheRequest, automation, "CreateCacheRequest")!;
    request.put_TreeFilter(this.#any);
    // An older Windows refuses the newer ones, which then read as missing.
    for (const id of Object.values(UIA_PROPERTIES)) request.AddProperty(id);
    this.#cache = request.value;
  }

  rootOf(window: bigint): UiaElement | undefined {
    const bare = get(Native, this.#automation, "ElementFromHandle", window);
    return bare && get(Native, bare, "BuildUpdatedCache", this.#cache);
  }

  *oneByOne(parent: UiaElement): Generator<UiaElement> {
    const step = (
      to: "FirstChild" | "NextSibling",
      from: UiaElement,
    ): UiaElement | undefined =>
      // deno-fmt-ignore
      get(Native, this.#walker, `Get${to}ElementBuildCache`, from.value, this.#cache);
    let child = step("FirstChild", parent);
    for (; child; child = step("NextSibling", child)) yield child;
  }

  *atOnce(parent: UiaElement): Generator<UiaElement> {
    const query = [uia.TreeScope_Children, this.#any, this.#cache] as const;
    const found = get(ElementArray, parent, "FindAllBuildCache", ...query);
    if (!found) return;
    const length = new Int32Array(1);
    unlessGone(found.get_Length(length));
    for (let at = 0; at < length[0]!; at++) {
      yield get(Native, found, "GetElement", at)!;
    }
  }

  /** Wine has no hit test. */
  at({ x, y }: Point): UiaElement | undefined {
    const [point] = new BigUint64Array(Int32Array.of(x, y).buffer);
    return referenceFrom(
      Native,
      (out) =>
        this.#automation.ElementFromPointBuildCache(point!, this.#cache, out),
    );
  }

  parentOf(child: UiaElement): UiaElement | undefined {
    // deno-fmt-ignore
    return get(Native, this.#walker, "GetParentElementBuildCache", child.value, this.#cache);
  }

  childWith(parent: UiaElement, runtimeId: number[]): UiaElement | undefined {
    const id = scoped(createVariant());
    writeTypedArray(id, Int32Array.from(runtimeId));
    // deno-fmt-ignore
    const hasId = get(Condition, this.#automation, "CreatePropertyCondition", UIA_PROPERTIES.runtimeId, id)!;
    const query = [uia.TreeScope_Children, hasId.value, this.#cache] as const;
    return get(Native, parent, "FindFirstBuildCache", ...query);
  }
}

/** For a window that is known to have a provider. */
export function uiaRootOf(window: number): Element | undefined {
  const client = new UiaClient();
  const root = client.rootOf(toHandle(window));
  if (!root) return undefined;
  const { toggle } = UIA_PROPERTIES;
  const out = scoped(createVariant());
  const answer = root.GetCurrentPropertyValueEx(toggle, IGNORE_DEFAULT, out);
  const hasPatterns = unlessGone(answer) >>> 0 !== hresults.E_NOTIMPL;

  function elementOf(native: UiaElement, index: number): Element {
    const properties = inScope(() => read(native, hasPatterns));
    const { runtimeId, type = 0, name = "", window = 0 } = properties;
    return {
      properties,
      segment: { index, identity: runtimeId ?? [type, name] },
      contents: properties.password ? "nothing" : contentsOf(UIA_KINDS[type]),
      // Without a runtime id to stop at, Wine's search goes on to the siblings.
      children: (all) =>
        (all && runtimeId ? client.atOnce(native) : client.oneByOne(native))
          .map(elementOf),
      find({ index, identity }): Element | undefined {
        if (typeof identity[1] === "string") {
          const [there] = client.oneByOne(native).drop(index).map(elementOf);
          return there?.segment.identity[0] === identity[0] ? there : undefined;
        }
        const child = client.childWith(native, identity as number[]);
        return child && elementOf(child, index);
      },
      hitTest: (point) => unplaced(client.at(point)),
      parent: () => unplaced(client.parentOf(native)),
      window: () => window >>> 0,
      carryOut: (command) => carryOut(native, command),
    };
  }

  function unplaced(native: UiaElement | undefined): Element | undefined {
    return native && elementOf(native, -1);
  }

  return elementOf(root, 0);
}

export function openUia(window: number): Element | undefined {
  const { UiaHasServerSideProvider: hasProvider } = uia.uiautomationcore;
  return hasProvider(toHandle(window)) ? uiaRootOf(window) : undefined;
}
