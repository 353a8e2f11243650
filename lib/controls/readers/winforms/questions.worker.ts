// The worker that puts single questions to the accessible objects of WinForms.
import { failed } from "../../../com/native.ts";
import type { Variant } from "../../../com/values/variant.ts";
import type { Point } from "../../../desktop/input/backend.ts";
import { exists } from "../../../desktop/win32/facts.ts";
import { IUnknown } from "../../../ffi/interface.ts";
import { isPointer } from "../../../ffi/layout.ts";
import { serve } from "../../../ffi/serve.ts";
import * as acc from "../../../win32/oleacc.ts";
import { IRawElementProviderSimple } from "../../../win32/uiautomationcore_providers.ts";
import {
  inScope,
  interfaceOf,
  objectOfWindow,
  referenceFrom,
  stringFrom,
  unlessGone,
  valueFrom,
} from "../accessibility/worker/calls.ts";
import {
  type AccessibleObject,
  locationOf,
  variantOf,
} from "../accessibility/worker/msaa.ts";

const { CHILDID_SELF, IAccessible } = acc;

/** From one object to another: a child id, the one at a point, the one with the focus, or the parent. */
export type Step = number | Point | "focus" | "parent";

export type Topic =
  | { about: "role" | "state" | "name" | "value" | "location" | "childCount" }
  | { about: "property"; id: number }
  | { about: "select"; flags: number };

/** `path` starts at the object of the window's client area. */
export type Question = Topic & { window: number; path: readonly Step[] };

/** `undefined` if there is no such object, or it does not say. */
export type Answer = unknown;

// Loads COM's DLLs as the thread starts. During a request, that time would count against the program.
void acc.oleacc.ObjectFromLresult;

// Under Wine, making a proxy costs as much as twenty calls through it. So a
// window's object is kept while the window lasts, and the latest others are too.
const roots = new Map<number, AccessibleObject>();
const recent = new Map<bigint, AccessibleObject>();
const MAX_RECENT = 64;

function rootOf(window: number): AccessibleObject | undefined {
  if (roots.has(window)) return roots.get(window);
  const root = objectOfWindow(window, acc.OBJID_CLIENT >>> 0, IAccessible);
  if (root) roots.set(window, IAccessible.own(root.detach()));
  return roots.get(window);
}

function forget(window: number): void {
  roots.get(window)?.[Symbol.dispose]();
  roots.delete(window);
}

/** A recent object is never looked up here. Keeping it only makes COM reuse its proxy. */
function keepRecent(object: AccessibleObject): AccessibleObject {
  const address = Deno.UnsafePointer.value(object.value);
  const kept = recent.get(address) ?? IAccessible.own(object.detach());
  recent.delete(address);
  recent.set(address, kept);
  return kept;
}

function releaseUnused(): void {
  for (const window of roots.keys()) if (!exists(window)) forget(window);
  for (const [address, object] of recent) {
    if (recent.size <= MAX_RECENT) return;
    recent.delete(address);
    object[Symbol.dispose]();
  }
}

function follow(
  from: AccessibleObject,
  step: Step,
): AccessibleObject | undefined {
  const next = typeof step === "number"
    ? referenceFrom(IUnknown, (out) => from.get_accChild(variantOf(step), out))
      ?.value
    : step === "parent"
    ? referenceFrom(IUnknown, (out) => from.get_accParent(out))?.value
    : valueFrom((out) =>
      step === "focus"
        ? from.get_accFocus(out)
        : from.accHitTest(step.x, step.y, out)
    );
  const object = isPointer(next) && next && interfaceOf(next, IAccessible);
  return object ? keepRecent(object) : undefined;
}

function ask(object: AccessibleObject, child: Variant, topic: Topic): Answer {
  switch (topic.about) {
    case "role":
      return valueFrom((out) => object.get_accRole(child, out));
    case "state":
      return valueFrom((out) => object.get_accState(child, out));
    case "name":
      return stringFrom((out) => object.get_accName(child, out));
    case "value":
      return stringFrom((out) => object.get_accValue(child, out));
    case "location":
      return locationOf(object, child);
    case "select":
      return unlessGone(object.accSelect(topic.flags, child));
    case "childCount": {
      const count = new Int32Array(1);
      const hresult = unlessGone(object.get_accChildCount(count));
      return failed(hresult) ? undefined : count[0];
    }
    case "property": {
      const provider = interfaceOf(object.value, IRawElementProviderSimple);
      return provider &&
        valueFrom((out) => provider.GetPropertyValue(topic.id, out));
    }
  }
}

/** The objects that one request has reached, by window and path. */
type Reached = Map<string, AccessibleObject | undefined>;

function objectAt(
  window: number,
  path: readonly Step[],
  reached: Reached,
): AccessibleObject | undefined {
  if (path.length === 0) return rootOf(window);
  const key = JSON.stringify([window, path]);
  if (!reached.has(key)) {
    const from = objectAt(window, path.slice(0, -1), reached);
    reached.set(key, from && follow(from, path.at(-1)!));
  }
  return reached.get(key);
}

function answer(question: Question, reached: Reached): Answer {
  const { window, path, about } = question;
  const last = path.at(-1);
  // A parent answers most questions for its child, which then needs no proxy.
  const isByParent = typeof last === "number" && about !== "childCount" &&
    about !== "property";
  try {
    const steps = isByParent ? path.slice(0, -1) : path;
    const object = objectAt(window, steps, reached);
    const child = variantOf(isByParent ? last : CHILDID_SELF);
    return object && ask(object, child, question);
  } catch (error) {
    // The program may have given the window a new object.
    forget(window);
    throw error;
  }
}

export default serve((questions: readonly Question[]): Answer[] => {
  const reached: Reached = new Map();
  try {
    return questions.map((it) => inScope(() => answer(it, reached)));
  } finally {
    releaseUnused();
  }
});
