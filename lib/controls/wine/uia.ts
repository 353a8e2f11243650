// Finds a UI Automation provider under Wine, and keeps Wine from deadlocking it.
// Runs on the accessibility worker.
import { exists } from "../../desktop/win32/facts.ts";
import { defineInterface, IUnknown } from "../../ffi/interface.ts";
import { UiaRootObjectId } from "../../win32/uiautomationcore.ts";
import {
  inScope,
  interfaceOf,
  objectOfWindow,
  referenceFrom,
} from "../readers/accessibility/worker/calls.ts";
import type { Element } from "../readers/accessibility/worker/element.ts";
import { uiaRootOf } from "../readers/accessibility/worker/uia.ts";

// The start of an interface that is Wine's own, and so in no header.
// deno-fmt-ignore
export const IWineUiaNode = defineInterface("IWineUiaNode", "bccb6799-d831-4057-bd50-6425823ff1a3", {
  ...IUnknown.methods,
  get_provider: { parameters: ["i32", "buffer"], result: "i32" },
});

// When a program's last object with some interface is released, Wine waits for
// the calls to that interface to end, and can miss that they have. UI Automation
// does this at every step, so one object of each kind is kept while the window lasts.
const kept = new Map<number, Disposable[]>();

/**
 * Wine's `UiaHasServerSideProvider` starts and ends a thread for each window.
 * Its providers answer as MSAA's do, so the message alone can tell.
 */
function hasProvider(window: number): boolean {
  const root = objectOfWindow(window, UiaRootObjectId, IUnknown);
  if (!root) return false;
  if (kept.has(window)) return true;
  const node = interfaceOf(root.value, IWineUiaNode);
  const provider = node &&
    referenceFrom(IUnknown, (out) => node.get_provider(0, out));
  const references = provider ? [root, provider] : [root];
  kept.set(window, references.map((scoped) => IUnknown.own(scoped.detach())));
  for (const [other, references] of kept) {
    if (exists(other)) continue;
    kept.delete(other);
    for (const reference of references) reference[Symbol.dispose]();
  }
  return true;
}

let justRefused = 0;

/** Spares `openUiaInWine`, which is tried next, a second message to the window. */
export function noteNoProvider(window: number): void {
  justRefused = window;
}

export function openUiaInWine(window: number): Element | undefined {
  const isRefused = justRefused === window;
  justRefused = 0;
  if (isRefused) return undefined;
  return inScope(() => hasProvider(window)) ? uiaRootOf(window) : undefined;
}
