// Elements from a window's own IAccessible.
import {
  bindInWorker,
  inWorker,
  type WorkerValue,
} from "../../../../ffi/worker.ts";
import * as acc from "../../../../win32/oleacc.ts";
import { VT_I4 } from "../../../../win32/oleaut32.ts";
import { masked } from "../../../model/names.ts";
import { contentsByType } from "../facts.ts";
import { MSAA_KINDS, type MsaaProperties, VALUED_ROLES } from "../msaa.ts";
import { type Com, declared, type Reference } from "./com.ts";
import type { Element, Provider } from "./element.ts";
import { getObjectInWorker } from "./get_object.ts";

type Accessible = Reference<typeof acc.IAccessible.methods>;

const CONSTANTS = {
  CHILDID_SELF: acc.CHILDID_SELF,
  // As oleacc sends it: a DWORD, without a sign.
  OBJID_CLIENT: acc.OBJID_CLIENT >>> 0,
  ROLE_SYSTEM_WINDOW: acc.ROLE_SYSTEM_WINDOW,
  SELFLAG_TAKEFOCUS: acc.SELFLAG_TAKEFOCUS,
  STATE_SYSTEM_INVISIBLE: acc.STATE_SYSTEM_INVISIBLE,
  UNSEEN: acc.STATE_SYSTEM_INVISIBLE | acc.STATE_SYSTEM_OFFSCREEN,
  STATE_SYSTEM_PROTECTED: acc.STATE_SYSTEM_PROTECTED,
  VT_I4,
  VALUED_ROLES,
  CONTENTS: contentsByType(MSAA_KINDS),
  // Asking for an object's window costs several calls, and only these can be
  // one. Wine's objects for windows have no role.
  WINDOW_ROLES: [
    0,
    acc.ROLE_SYSTEM_WINDOW,
    acc.ROLE_SYSTEM_CLIENT,
    acc.ROLE_SYSTEM_DOCUMENT,
  ],
  MASK: masked(1),
  FEW: 8,
};

export function msaaInWorker(): WorkerValue<(com: Com) => Provider> {
  // deno-fmt-ignore
  const imports = {
    oleacc: bindInWorker(acc.oleacc, "AccessibleChildren", "ObjectFromLresult", "WindowFromAccessibleObject"),
    getObject: getObjectInWorker(),
    IAccessible: declared(acc.IAccessible),
    c: CONSTANTS,
  };
  return inWorker(imports, (imports) => (com: Com): Provider => {
    const { oleacc, getObject, IAccessible, c } = imports;

    const variantOf = (childId: number): BigInt64Array =>
      BigInt64Array.of(BigInt(c.VT_I4), BigInt(childId), 0n);

    function numberFrom(call: (out: BigUint64Array) => number): number {
      const variant = com.variants(1);
      const value = call(variant) < 0 ? undefined : com.valueAt(variant);
      return typeof value === "number" ? value : 0;
    }

    function read(object: Accessible, child: BigInt64Array): MsaaProperties {
      const role = numberFrom((out) => object.get_accRole(child, out));
      const state = numberFrom((out) => object.get_accState(child, out));
      const value = c.VALUED_ROLES.includes(role)
        ? com.string((out) => object.get_accValue(child, out))
        : undefined;
      const box = new Int32Array(4);
      const [x, y, width, height] = [0, 1, 2, 3].map((i) => box.subarray(i));
      const located = object.accLocation(x!, y!, width!, height!, child) === 0;
      return {
        api: "msaa",
        role,
        state,
        name: com.string((out) => object.get_accName(child, out)),
        value: state & c.STATE_SYSTEM_PROTECTED && value !== undefined
          ? c.MASK.repeat(value.length)
          : value,
        location: located ? [...box] : undefined,
      };
    }

    /** `ancestors` has the address of each object above, since a faulty provider lists one as a child. */
    function elementOf(
      object: Accessible,
      childId: number,
      index: number,
      ancestors: readonly bigint[],
    ): Element {
      const child = variantOf(childId);
      const isObject = childId === c.CHILDID_SELF;
      const properties = com.scope(() => read(object, child));
      const { role, state, name = "" } = properties;

      function* slice(start: number, count: number): Generator<Element> {
        const variants = com.variants(count);
        const fetched = new Int32Array(1);
        const result = oleacc
          .AccessibleChildren(object.pointer, start, count, variants, fetched);
        com.check("AccessibleChildren", result);
        const above = [...ancestors, Deno.UnsafePointer.value(object.pointer)];
        for (let i = 0; i < fetched[0]!; i++) {
          const value = com.valueAt(variants, i);
          if (typeof value === "number" && value !== c.CHILDID_SELF) {
            yield elementOf(object, value, start + i, above);
          } else if (typeof value === "object") {
            const next = com.query(value as Deno.PointerObject, IAccessible);
            if (
              next && !above.includes(Deno.UnsafePointer.value(next.pointer))
            ) {
              yield elementOf(next, c.CHILDID_SELF, start + i, above);
            }
          }
        }
      }

      function childCount(): number {
        const count = new Int32Array(1);
        return isObject && object.get_accChildCount(count) >= 0 ? count[0]! : 0;
      }

      function* children(all: boolean): Generator<Element> {
        const count = childCount();
        const size = all ? count : c.FEW;
        for (let start = 0; start < count; start += size) {
          yield* slice(start, Math.min(size, count - start));
        }
      }

      return {
        properties,
        step: { index, identity: [role, name] },
        contents: c.CONTENTS[role] ?? "controls",
        hidden: (state & c.UNSEEN) === c.STATE_SYSTEM_INVISIBLE,
        isFrame: role === c.ROLE_SYSTEM_WINDOW,
        children,
        find({ index, identity: [role, name] }): Element | undefined {
          const isSame = ({ step: { identity } }: Element): boolean =>
            identity[0] === role && identity[1] === name;
          const [there] = index < childCount() ? slice(index, 1) : [];
          if (there && isSame(there)) return there;
          // It has moved, or else its name has changed.
          return children(true).find(isSame) ??
            (there?.step.identity[0] === role ? there : undefined);
        },
        window(): number {
          if (!isObject || !c.WINDOW_ROLES.includes(role)) return 0;
          const handle = new Uint32Array(2);
          oleacc.WindowFromAccessibleObject(object.pointer, handle);
          return handle[0]!;
        },
        // MSAA has no call that scrolls, but a list shows the item that has the focus.
        perform: () => object.accSelect(c.SELFLAG_TAKEFOCUS, child) === 0,
      };
    }

    return {
      open(window): Element | undefined {
        const answer = getObject(window, c.OBJID_CLIENT);
        if (!answer) return undefined;
        const root = com.acquire(
          IAccessible,
          (out, iid) => oleacc.ObjectFromLresult(answer, iid, 0n, out),
        );
        return root && elementOf(root, c.CHILDID_SELF, 0, []);
      },
    };
  });
}
