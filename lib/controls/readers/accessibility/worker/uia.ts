// Elements from a window's own UI Automation provider. Only calls that Wine
// implements too are used to read the tree.
import { failed, parseGuid } from "../../../../com/native.ts";
import { writeTypedArray } from "../../../../com/values/safe_array.ts";
import { createVariant } from "../../../../com/values/variant.ts";
import { toHandle } from "../../../../desktop/win32/facts.ts";
import { hresults } from "../../../../ffi/codes.ts";
import type {
  InterfacePointer,
  InterfaceType,
} from "../../../../ffi/interface.ts";
import { isPointer } from "../../../../ffi/layout.ts";
import type { Bindings } from "../../../../ffi/library.ts";
import { CLSCTX_SERVER, ole32 } from "../../../../win32/ole32.ts";
import * as client from "../../../../win32/uiautomationclient.ts";
import * as patterns from "../../../../win32/uiautomationclient_patterns.ts";
import * as uia from "../../../../win32/uiautomationcore.ts";
import { masked } from "../../../model/names.ts";
import { contentsOf, type ElementCommand, LABELLED_KINDS } from "../facts.ts";
import { UIA_KINDS, UIA_PROPERTIES, type UiaProperties } from "../uia.ts";
import {
  check,
  inScope,
  type OutCall,
  queryInterface,
  referenceFrom,
  scoped,
  stringFrom,
  unlessGone,
  valueFrom,
} from "./calls.ts";
import type { Element } from "./element.ts";

const { IUIAutomationCondition, IUIAutomationElement } = client;

type UiaElement = InterfacePointer<typeof IUIAutomationElement.methods>;

// Unlike its successor, it has no time limits of its own.
const CLSID_CUIAutomation = "ff48dba4-60ef-4201-aa87-54103eef594e";
const IGNORE_DEFAULT = 1;

/** As `referenceFrom`, but a failure throws. */
function get<M extends Bindings>(
  type: InterfaceType<M>,
  call: OutCall,
): InterfacePointer<M> | undefined {
  return referenceFrom(type, (out, iid) => check(type.name, call(out, iid)));
}

function currentValue(native: UiaElement, id: number): unknown {
  return valueFrom((out) =>
    native.GetCurrentPropertyValueEx(id, IGNORE_DEFAULT, out)
  );
}

function labelOf(native: UiaElement): string | undefined {
  const pointer = currentValue(native, uia.UIA_LabeledByPropertyId);
  const label = isPointer(pointer) && pointer &&
    queryInterface(pointer, IUIAutomationElement);
  const name = label && currentValue(label, UIA_PROPERTIES.name);
  return typeof name === "string" ? name : undefined;
}

function read(native: UiaElement, patterns: boolean): UiaProperties {
  const properties: UiaProperties = { api: "uia", patterns };
  for (const [key, id] of Object.entries(UIA_PROPERTIES)) {
    const value = valueFrom((out) =>
      native.GetCachedPropertyValueEx(id, IGNORE_DEFAULT, out)
    );
    // The one object among the values is the mark for "not supported".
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
  readonly #automation = get(client.IUIAutomation, (out, iid) =>
    // deno-fmt-ignore
    ole32.CoCreateInstance(parseGuid(CLSID_CUIAutomation)!, null, CLSCTX_SERVER, iid, out))!;
  readonly #any = get(
    IUIAutomationCondition,
    (out) => this.#automation.CreateTrueCondition(out),
  )!.value;
  readonly #walker = get(
    client.IUIAutomationTreeWalker,
    (out) => this.#automation.CreateTreeWalker(this.#any, out),
  )!;
  readonly #cache: Deno.PointerObject;

  constructor() {
    const request = get(
      client.IUIAutomationCacheRequest,
      (out) => this.#automation.CreateCacheRequest(out),
    )!;
    request.put_TreeFilter(this.#any);
    // An older Windows refuses the newer ones, which then read as missing.
    for (const id of Object.values(UIA_PROPERTIES)) request.AddProperty(id);
    this.#cache = request.value;
  }

  rootOf(window: number): UiaElement | undefined {
    const bare = get(
      IUIAutomationElement,
      (out) => this.#automation.ElementFromHandle(toHandle(window), out),
    );
    return bare &&
      get(
        IUIAutomationElement,
        (out) => bare.BuildUpdatedCache(this.#cache, out),
      );
  }

  *oneByOne({ value }: UiaElement): Generator<UiaElement> {
    const [walker, cache] = [this.#walker, this.#cache];
    let child = get(
      IUIAutomationElement,
      (out) => walker.GetFirstChildElementBuildCache(value, cache, out),
    );
    while (child) {
      yield child;
      const { value } = child;
      child = get(
        IUIAutomationElement,
        (out) => walker.GetNextSiblingElementBuildCache(value, cache, out),
      );
    }
  }

  *atOnce(parent: UiaElement): Generator<UiaElement> {
    const found = get(
      client.IUIAutomationElementArray,
      (out) =>
        parent.FindAllBuildCache(
          uia.TreeScope_Children,
          this.#any,
          this.#cache,
          out,
        ),
    );
    if (!found) return;
    const length = new Int32Array(1);
    unlessGone(found.get_Length(length));
    for (let at = 0; at < length[0]!; at++) {
      yield get(IUIAutomationElement, (out) => found.GetElement(at, out))!;
    }
  }

  childWith(parent: UiaElement, runtimeId: number[]): UiaElement | undefined {
    const id = scoped(createVariant());
    writeTypedArray(id, Int32Array.from(runtimeId));
    const { value } = get(
      IUIAutomationCondition,
      (out) =>
        this.#automation.CreatePropertyCondition(
          UIA_PROPERTIES.runtimeId,
          id,
          out,
        ),
    )!;
    return get(
      IUIAutomationElement,
      (out) =>
        parent.FindFirstBuildCache(
          uia.TreeScope_Children,
          value,
          this.#cache,
          out,
        ),
    );
  }
}

/** For a window that is known to have a provider. */
export function uiaRootOf(window: number): Element | undefined {
  const uiaClient = new UiaClient();
  const root = uiaClient.rootOf(window);
  if (!root) return undefined;
  const answer = unlessGone(
    root.GetCurrentPropertyValueEx(
      UIA_PROPERTIES.toggle,
      IGNORE_DEFAULT,
      scoped(createVariant()),
    ),
  );
  const hasPatterns = answer >>> 0 !== hresults.E_NOTIMPL;

  function elementOf(native: UiaElement, index: number): Element {
    const properties = inScope(() => read(native, hasPatterns));
    const { runtimeId, type = 0, name = "", window = 0 } = properties;
    return {
      properties,
      segment: { index, identity: runtimeId ?? [type, name] },
      contents: properties.password ? "nothing" : contentsOf(UIA_KINDS[type]),
      // Without a runtime id to stop at, Wine's search goes on to the siblings.
      children: (all) =>
        uiaClient[all && runtimeId ? "atOnce" : "oneByOne"](native).map(
          elementOf,
        ),
      find({ index, identity }): Element | undefined {
        if (typeof identity[1] === "string") {
          const [there] = uiaClient.oneByOne(native).drop(index).map(elementOf);
          return there?.segment.identity[0] === identity[0] ? there : undefined;
        }
        const child = uiaClient.childWith(native, identity as number[]);
        return child && elementOf(child, index);
      },
      window: () => window >>> 0,
      carryOut: (command) => carryOut(native, command),
    };
  }

  return elementOf(root, 0);
}

export function openUia(window: number): Element | undefined {
  const hasProvider = uia.uiautomationcore.UiaHasServerSideProvider(
    toHandle(window),
  );
  return hasProvider ? uiaRootOf(window) : undefined;
}
