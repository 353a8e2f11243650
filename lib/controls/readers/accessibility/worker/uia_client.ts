// UI Automation's own client. Only calls that Wine implements too are used to read the tree.
import { failed, parseGuid } from "../../../../com/native.ts";
import { writeTypedArray } from "../../../../com/values/safe_array.ts";
import { createVariant } from "../../../../com/values/variant.ts";
import type { Point } from "../../../../desktop/input/backend.ts";
import { hresults } from "../../../../ffi/codes.ts";
import type {
  InterfacePointer,
  InterfaceType,
} from "../../../../ffi/interface.ts";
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
import * as uia from "../../../../win32/uiautomationcore.ts";
import { UIA_PROPERTIES, type UiaProperty } from "../uia.ts";
import { referenceFrom, required, scoped, unlessGone } from "./calls.ts";

export type UiaElement = InterfacePointer<typeof Native.methods>;

// Unlike CUIAutomation8, this class sets no time limits of its own.
const CLSID_CUIAutomation = "ff48dba4-60ef-4201-aa87-54103eef594e";

/** Calls a method whose last parameter receives a reference. A failure throws. */
export function get<
  M extends Bindings,
  Name extends string,
  Args extends unknown[],
>(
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

/** UI Automation's client, set to visit every element and to fetch its properties along with it. */
export class UiaClient {
  readonly #automation: InterfacePointer<typeof IUIAutomation.methods>;
  readonly #walker: InterfacePointer<typeof Walker.methods>;
  readonly #any: Deno.PointerObject;
  readonly #request: InterfacePointer<typeof CacheRequest.methods>;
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
    this.#request = request;
    this.#cache = request.value;
  }

  /** Has `properties` fetched along with every element from here on. */
  fetch(properties: readonly UiaProperty[]): void {
    // An older Windows refuses the newer ones, which then read as missing.
    for (const name of properties) {
      this.#request.AddProperty(UIA_PROPERTIES[name]);
    }
  }

  bareRootOf(window: bigint): UiaElement | undefined {
    return get(Native, this.#automation, "ElementFromHandle", window);
  }

  cached(bare: UiaElement): UiaElement | undefined {
    return get(Native, bare, "BuildUpdatedCache", this.#cache);
  }

  /** `undefined` if its properties cannot all be fetched, as with an item that has no element yet. */
  withProperties(bare: UiaElement): UiaElement | undefined {
    return referenceFrom(Native, (out) => {
      const hresult = bare.BuildUpdatedCache(this.#cache, out);
      return failed(hresult) ? hresults.E_FAIL : hresult;
    });
  }

  /** Its children, without their properties. */
  *bareChildren(parent: UiaElement): Generator<UiaElement> {
    let child = get(Native, this.#walker, "GetFirstChildElement", parent.value);
    while (child) {
      yield child;
      child = get(Native, this.#walker, "GetNextSiblingElement", child.value);
    }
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

  childWith(
    parent: UiaElement,
    runtimeId: readonly number[],
  ): UiaElement | undefined {
    const id = scoped(createVariant());
    writeTypedArray(id, Int32Array.from(runtimeId));
    // deno-fmt-ignore
    const hasId = get(Condition, this.#automation, "CreatePropertyCondition", UIA_PROPERTIES.runtimeId, id)!;
    const query = [uia.TreeScope_Children, hasId.value, this.#cache] as const;
    return get(Native, parent, "FindFirstBuildCache", ...query);
  }
}
