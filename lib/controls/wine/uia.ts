// Finds a UI Automation provider under Wine, and keeps Wine from deadlocking it.
import { IUnknown, type UnknownMethods } from "../../ffi/interface.ts";
import { bindInWorker, inWorker, type WorkerValue } from "../../ffi/worker.ts";
import { oleacc } from "../../win32/oleacc.ts";
import { UiaRootObjectId } from "../../win32/uiautomationcore.ts";
import { user32 } from "../../win32/user32.ts";
import {
  type Com,
  declared,
  type Reference,
} from "../readers/accessibility/worker/com.ts";
import { getObjectInWorker } from "../readers/accessibility/worker/get_object.ts";

export type HasProvider = (com: Com, window: bigint) => boolean;

// The start of an interface that is Wine's own, and so in no header.
const IWineUiaNode = {
  name: "IWineUiaNode",
  iid: "bccb6799-d831-4057-bd50-6425823ff1a3",
  methods: {
    ...IUnknown.methods,
    get_provider: { parameters: ["i32", "buffer"], result: "i32" },
  },
} as const;

/**
 * Wine's `UiaHasServerSideProvider` starts and ends a thread for each window.
 * Its providers answer as MSAA's do, so the message alone can tell.
 *
 * When a program's last object with some interface is released, Wine waits for
 * the calls to that interface to end, and can miss that they have. UI Automation
 * does this at every step, so one object of each kind is kept while the window lasts.
 */
export function hasProviderInWine(): WorkerValue<HasProvider> {
  const imports = {
    oleacc: bindInWorker(oleacc, "ObjectFromLresult"),
    user32: bindInWorker(user32, "IsWindow"),
    getObject: getObjectInWorker(),
    types: { unknown: declared(IUnknown), node: declared(IWineUiaNode) },
    UiaRootObjectId,
  };
  return inWorker(imports, (imports): HasProvider => {
    const { oleacc, user32, getObject, types, UiaRootObjectId } = imports;
    const kept = new Map<bigint, Reference<UnknownMethods>[]>();
    return (com, window) => {
      const answer = getObject(window, UiaRootObjectId);
      const root = answer && com.acquire(
        types.unknown,
        (out, iid) => oleacc.ObjectFromLresult(answer, iid, 0n, out),
      );
      if (!root) return false;
      if (kept.has(window)) return true;
      const node = com.query(root.pointer, types.node);
      const provider = node &&
        com.acquire(types.unknown, (out) => node.get_provider(0, out));
      const references = provider ? [root, provider] : [root];
      for (const reference of references) reference.AddRef();
      kept.set(window, references);
      for (const [other, references] of kept) {
        if (user32.IsWindow(other)) continue;
        kept.delete(other);
        for (const reference of references) reference.Release();
      }
      return true;
    };
  });
}
