// Elements from a window's own UI Automation provider. Only calls that Wine
// implements too are used to read the tree.
import { parseGuid } from "../../../../com/native.ts";
import { hresults } from "../../../../ffi/codes.ts";
import type { Bindings } from "../../../../ffi/library.ts";
import {
  bindInWorker,
  inWorker,
  type WorkerValue,
} from "../../../../ffi/worker.ts";
import { isWine } from "../../../../process/win32/wine.ts";
import { CLSCTX_SERVER, ole32 } from "../../../../win32/ole32.ts";
import { VT_ARRAY, VT_I4 } from "../../../../win32/oleaut32.ts";
import * as client from "../../../../win32/uiautomationclient.ts";
import * as patterns from "../../../../win32/uiautomationclient_patterns.ts";
import * as uia from "../../../../win32/uiautomationcore.ts";
import { masked } from "../../../model/names.ts";
import { type Action, contentsByType, LABELLED_KINDS } from "../facts.ts";
import { UIA_KINDS, UIA_PROPERTIES, type UiaProperties } from "../uia.ts";
import {
  type Com,
  type Declared,
  declared,
  type Reference,
  type Value,
} from "./com.ts";
import type { Element, Provider } from "./element.ts";
import { type HasProvider, hasProviderInWine } from "../../../wine/uia.ts";

type Native = Reference<typeof client.IUIAutomationElement.methods>;
type Out = BigUint64Array<ArrayBuffer>;

// Unlike its successor, it has no time limits of its own.
const CLSID_CUIAutomation = "ff48dba4-60ef-4201-aa87-54103eef594e";

function hasProviderInWindows(): WorkerValue<HasProvider> {
  return inWorker(
    { core: bindInWorker(uia.uiautomationcore, "UiaHasServerSideProvider") },
    ({ core }): HasProvider => (_com, window) =>
      core.UiaHasServerSideProvider(window) !== 0,
  );
}

export function uiaInWorker(): WorkerValue<(com: Com) => Provider> {
  const imports = {
    ole32: bindInWorker(ole32, "CoCreateInstance"),
    hasProvider: isWine() ? hasProviderInWine() : hasProviderInWindows(),
    types: {
      automation: declared(client.IUIAutomation),
      cache: declared(client.IUIAutomationCacheRequest),
      condition: declared(client.IUIAutomationCondition),
      element: declared(client.IUIAutomationElement),
      elements: declared(client.IUIAutomationElementArray),
      walker: declared(client.IUIAutomationTreeWalker),
      scrollItem: declared(patterns.IUIAutomationScrollItemPattern),
      text: declared(patterns.IUIAutomationTextPattern),
      textRange: declared(patterns.IUIAutomationTextRange),
    },
    c: {
      CLSID: [...parseGuid(CLSID_CUIAutomation)!],
      CLSCTX_SERVER,
      E_NOTIMPL: hresults.E_NOTIMPL | 0,
      INT_ARRAY: VT_ARRAY | VT_I4,
      CHILDREN: uia.TreeScope_Children,
      LABELED_BY: uia.UIA_LabeledByPropertyId,
      SCROLL_ITEM_PATTERN: uia.UIA_ScrollItemPatternId,
      TEXT_PATTERN: uia.UIA_TextPatternId,
      PROPERTIES: UIA_PROPERTIES,
      CONTENTS: contentsByType(UIA_KINDS),
      LABELLED_TYPES: Object.keys(UIA_KINDS).map(Number)
        .filter((type) => LABELLED_KINDS.includes(UIA_KINDS[type]!)),
      MASK: masked(1),
    },
  };
  return inWorker(imports, (imports) => (com: Com): Provider => {
    const { ole32, hasProvider, types, c } = imports;

    /** As `com.acquire`, but a failure throws. */
    const get = <M extends Bindings>(
      type: Declared<M>,
      call: (out: Out, iid: Uint8Array) => number,
    ): Reference<M> | undefined =>
      com.acquire(type, (out, iid) => com.check(type.name, call(out, iid)));

    function valueFrom(call: (out: Out) => number): Value | undefined {
      const variant = com.variants(1);
      return call(variant) < 0 ? undefined : com.valueAt(variant);
    }

    function labelOf(native: Native): string | undefined {
      const current = (of: Native | undefined, id: number): Value | undefined =>
        of && valueFrom((out) => of.GetCurrentPropertyValueEx(id, 1, out));
      const pointer = current(native, c.LABELED_BY) as Deno.PointerObject;
      const label = pointer && com.query(pointer, types.element);
      const name = current(label, c.PROPERTIES.name);
      return typeof name === "string" ? name : undefined;
    }

    function read(native: Native, patterns: boolean): UiaProperties {
      const properties: UiaProperties = { api: "uia", patterns };
      for (const [key, id] of Object.entries(c.PROPERTIES)) {
        const value = valueFrom((out) =>
          native.GetCachedPropertyValueEx(id, 1, out)
        );
        // The one object among the values is the mark for "not supported".
        if (typeof value !== "object" || Array.isArray(value)) {
          Reflect.set(properties, key, value);
        }
      }
      const { name, type = 0, password, value } = properties;
      if (!name && c.LABELLED_TYPES.includes(type)) {
        properties.name = labelOf(native);
      }
      // WPF says that every password is empty.
      if (password) {
        properties.value = value ? c.MASK.repeat(value.length) : undefined;
      }
      return properties;
    }

    function perform(native: Native, action: Action): string | boolean {
      if (action === "focus") return native.SetFocus() >= 0;
      if (action === "reveal") {
        return com.acquire(
          types.scrollItem,
          (out, iid) =>
            native.GetCurrentPatternAs(c.SCROLL_ITEM_PATTERN, iid, out),
        )?.ScrollIntoView() === 0;
      }
      const text = com.acquire(
        types.text,
        (out, iid) => native.GetCurrentPatternAs(c.TEXT_PATTERN, iid, out),
      );
      const range = text &&
        com.acquire(types.textRange, (out) => text.get_DocumentRange(out));
      return (range && com.string((out) => range.GetText(-1, out))) ?? false;
    }

    function open(window: bigint): Element | undefined {
      if (!com.scope(() => hasProvider(com, window))) return undefined;
      // deno-fmt-ignore
      const automation = get(types.automation, (out, iid) =>
        ole32.CoCreateInstance(Uint8Array.from(c.CLSID), null, c.CLSCTX_SERVER, iid, out))!;
      const any = get(types.condition, (out) =>
        automation.CreateTrueCondition(out))!
        .pointer;
      const walker = get(
        types.walker,
        (out) => automation.CreateTreeWalker(any, out),
      )!;
      const request = get(
        types.cache,
        (out) => automation.CreateCacheRequest(out),
      )!;
      request.put_TreeFilter(any);
      // An older Windows refuses the newer ones, which then read as missing.
      for (const id of Object.values(c.PROPERTIES)) request.AddProperty(id);
      const cache = request.pointer;

      const bare = get(
        types.element,
        (out) => automation.ElementFromHandle(window, out),
      );
      const root = bare &&
        get(types.element, (out) => bare.BuildUpdatedCache(cache, out));
      if (!root) return undefined;
      const patterns = c.E_NOTIMPL !==
        root.GetCurrentPropertyValueEx(c.PROPERTIES.toggle, 1, com.variants(1));

      function* oneByOne({ pointer }: Native): Generator<Native> {
        let child = get(
          types.element,
          (out) => walker.GetFirstChildElementBuildCache(pointer, cache, out),
        );
        while (child) {
          yield child;
          const { pointer } = child;
          child = get(
            types.element,
            (out) =>
              walker.GetNextSiblingElementBuildCache(pointer, cache, out),
          );
        }
      }

      function* atOnce(parent: Native): Generator<Native> {
        const found = get(
          types.elements,
          (out) => parent.FindAllBuildCache(c.CHILDREN, any, cache, out),
        );
        const length = new Int32Array(1);
        found?.get_Length(length);
        for (let i = 0; i < length[0]!; i++) {
          yield get(types.element, (out) => found!.GetElement(i, out))!;
        }
      }

      function childWith(parent: Native, id: number[]): Native | undefined {
        const variant = com.variants(1);
        // deno-fmt-ignore
        com.check("IntNativeArrayToSafeArray", automation.IntNativeArrayToSafeArray(Int32Array.from(id), id.length, variant.subarray(1)));
        variant[0] = BigInt(c.INT_ARRAY);
        const { pointer } = get(
          types.condition,
          (out) =>
            automation.CreatePropertyCondition(
              c.PROPERTIES.runtimeId,
              variant,
              out,
            ),
        )!;
        return get(
          types.element,
          (out) => parent.FindFirstBuildCache(c.CHILDREN, pointer, cache, out),
        );
      }

      function elementOf(native: Native, index: number): Element {
        const properties = com.scope(() => read(native, patterns));
        const { runtimeId, type = 0, name = "", window = 0 } = properties;
        // Without a runtime id to stop at, Wine's search goes on to the siblings.
        const children = (all: boolean): IteratorObject<Element> =>
          (all && runtimeId ? atOnce(native) : oneByOne(native)).map(elementOf);
        return {
          properties,
          step: { index, identity: runtimeId ?? [type, name] },
          contents: properties.password
            ? "nothing"
            : c.CONTENTS[type] ?? "controls",
          children,
          find({ index, identity }): Element | undefined {
            if (typeof identity[1] === "string") {
              const there =
                oneByOne(native).drop(index).map(elementOf).next().value;
              return there?.step.identity[0] === identity[0]
                ? there
                : undefined;
            }
            const child = childWith(native, identity as number[]);
            return child && elementOf(child, index);
          },
          window: () => window >>> 0,
          perform: (action) => perform(native, action),
        };
      }

      return elementOf(root, 0);
    }

    return { open };
  });
}
