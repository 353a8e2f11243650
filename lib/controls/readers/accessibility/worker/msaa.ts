// Elements from a window's own IAccessible.
import { failed } from "../../../../com/native.ts";
import {
  createVariant,
  setType,
  type Variant,
  variantAt,
} from "../../../../com/values/variant.ts";
import { type InterfacePointer, IUnknown } from "../../../../ffi/interface.ts";
import { isPointer } from "../../../../ffi/layout.ts";
import * as acc from "../../../../win32/oleacc.ts";
import { VARIANT, VT_I4 } from "../../../../win32/oleaut32.ts";
import { masked } from "../../../model/names.ts";
import { contentsOf } from "../facts.ts";
import { MSAA_KINDS, type MsaaProperties, VALUED_ROLES } from "../msaa.ts";
import {
  inScope,
  interfaceOf,
  objectOfWindow,
  referenceFrom,
  required,
  scoped,
  stringFrom,
  unlessGone,
  valueFrom,
  valueIn,
} from "./calls.ts";
import type { Element } from "./element.ts";

const { CHILDID_SELF, IAccessible, oleacc } = acc;

export type AccessibleObject = InterfacePointer<typeof IAccessible.methods>;

// These come in numbers, and seldom hold anything.
const PLAIN_KINDS: readonly unknown[] = ["option", "cell", "text"];

const FEW = 8;
const UNSEEN = acc.STATE_SYSTEM_INVISIBLE | acc.STATE_SYSTEM_OFFSCREEN;

// Asking for an object's window costs several calls, and only these can be
// one. Wine's objects for windows have no role.
const WINDOW_ROLES = [
  0,
  acc.ROLE_SYSTEM_WINDOW,
  acc.ROLE_SYSTEM_CLIENT,
  acc.ROLE_SYSTEM_DOCUMENT,
];

export function variantOf(childId: number): Variant {
  const variant = createVariant();
  setType(variant, VT_I4);
  variant.setInt32(VARIANT.offsets.value, childId, true);
  return variant;
}

function numberFrom(call: (out: Variant) => number): number {
  const value = valueFrom(call);
  return typeof value === "number" ? value : 0;
}

/** Its left, top, width and height. */
export function locationOf(
  object: AccessibleObject,
  child: Variant,
): number[] | undefined {
  const box = new Int32Array(4);
  const [x, y, width, height] = [0, 1, 2, 3].map((i) => box.subarray(i));
  const hresult = object.accLocation(x!, y!, width!, height!, child);
  return unlessGone(hresult) === 0 ? [...box] : undefined;
}

function read(object: AccessibleObject, child: Variant): MsaaProperties {
  const role = numberFrom((out) => object.get_accRole(child, out));
  const state = numberFrom((out) => object.get_accState(child, out));
  const value = VALUED_ROLES.includes(role)
    ? stringFrom((out) => object.get_accValue(child, out))
    : undefined;
  return {
    api: "msaa",
    role,
    state,
    name: stringFrom((out) => object.get_accName(child, out)),
    value: state & acc.STATE_SYSTEM_PROTECTED && value !== undefined
      ? masked(value.length)
      : value,
    location: locationOf(object, child),
  };
}

function mayHoldOthers({ properties }: Element): boolean {
  const kind = MSAA_KINDS[(properties as MsaaProperties).role];
  return contentsOf(kind) !== "nothing" && !PLAIN_KINDS.includes(kind);
}

/** `ancestors` has the address of each object above, since a faulty provider lists one as a child. */
function elementOf(
  object: AccessibleObject,
  childId: number,
  index: number,
  ancestors: readonly bigint[],
): Element {
  const child = variantOf(childId);
  const isObject = childId === CHILDID_SELF;
  const properties = inScope(() => read(object, child));
  const { role, state, name = "" } = properties;

  function* slice(start: number, count: number): Generator<Element> {
    const memory = new DataView(new ArrayBuffer(count * VARIANT.size));
    const fetched = new Int32Array(1);
    const result = oleacc
      .AccessibleChildren(object.value, start, count, memory, fetched);
    const variants = Array
      .from({ length: count }, (_, at) => scoped(variantAt(memory, at)));
    required("AccessibleChildren", result);
    const above = [...ancestors, Deno.UnsafePointer.value(object.value)];
    for (const [at, variant] of variants.slice(0, fetched[0]).entries()) {
      const value = valueIn(variant);
      const byId = typeof value === "number" && value !== CHILDID_SELF
        ? elementOf(object, value, start + at, above)
        : undefined;
      // WinForms gives an id even for a child that is an object with children.
      const pointer = byId && mayHoldOthers(byId)
        ? referenceFrom(IUnknown, (out) => object.get_accChild(variant, out))
          ?.value
        : value;
      const next = isPointer(pointer) && pointer &&
        interfaceOf(pointer, IAccessible);
      if (next && !above.includes(Deno.UnsafePointer.value(next.value))) {
        yield elementOf(next, CHILDID_SELF, start + at, above);
      } else if (byId) yield byId;
    }
  }

  function childCount(): number {
    if (!isObject) return 0;
    const count = new Int32Array(1);
    return failed(unlessGone(object.get_accChildCount(count))) ? 0 : count[0]!;
  }

  function* children(all: boolean): Generator<Element> {
    const count = childCount();
    const size = all ? count : FEW;
    for (let start = 0; start < count; start += size) {
      yield* slice(start, Math.min(size, count - start));
    }
  }

  /** An answer that is a child id, or an object. */
  function related(value: unknown): Element | undefined {
    if (typeof value === "number") {
      return elementOf(object, value, value - 1, []);
    }
    const other = isPointer(value) && value && interfaceOf(value, IAccessible);
    return other ? elementOf(other, CHILDID_SELF, -1, []) : undefined;
  }

  const element: Element = {
    properties,
    segment: { index, identity: [role, name] },
    contents: contentsOf(MSAA_KINDS[role]),
    hidden: (state & UNSEEN) === acc.STATE_SYSTEM_INVISIBLE,
    isFrame: role === acc.ROLE_SYSTEM_WINDOW,
    children,
    find({ index, identity: [role, name] }): Element | undefined {
      const isSame = ({ segment: { identity } }: Element): boolean =>
        identity[0] === role && identity[1] === name;
      const [there] = index < childCount() ? slice(index, 1) : [];
      if (there && isSame(there)) return there;
      // It has moved, or else its name has changed.
      return children(true).find(isSame) ??
        (there?.segment.identity[0] === role ? there : undefined);
    },
    hitTest(point): Element | undefined {
      const { x, y } = point;
      const value = valueFrom((out) => object.accHitTest(x, y, out));
      const hit = value === CHILDID_SELF ? element : related(value);
      // An object need answer only with its own child, which is then asked in turn.
      const isDeeper = typeof value !== "number" && hit &&
        JSON.stringify(hit.properties) !== JSON.stringify(properties);
      return isDeeper && hit.contents !== "nothing" && hit.hitTest!(point) ||
        hit;
    },
    parent: () =>
      related(
        isObject
          ? referenceFrom(IUnknown, (out) => object.get_accParent(out))?.value
          : CHILDID_SELF,
      ),
    window(): number {
      if (!isObject || !WINDOW_ROLES.includes(role)) return 0;
      const handle = new Uint32Array(2);
      oleacc.WindowFromAccessibleObject(object.value, handle);
      return handle[0]!;
    },
    // MSAA has no call that scrolls, but a list shows the item that has the focus.
    carryOut: () =>
      unlessGone(object.accSelect(acc.SELFLAG_TAKEFOCUS, child)) === 0,
  };
  return element;
}

export function openMsaa(window: number): Element | undefined {
  // As oleacc sends it: a DWORD, without a sign.
  const root = objectOfWindow(window, acc.OBJID_CLIENT >>> 0, IAccessible);
  return root && elementOf(root, CHILDID_SELF, 0, []);
}
