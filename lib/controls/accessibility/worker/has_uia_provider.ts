import { IUnknown, type UnknownMethods } from "../../../ffi/interface.ts";
import {
  bindInWorker,
  inWorker,
  type WorkerValue,
} from "../../../ffi/worker.ts";
import { isWine } from "../../../process/win32/wine.ts";
import { oleacc } from "../../../win32/oleacc.ts";
import {
  UiaRootObjectId,
  uiautomationcore,
} from "../../../win32/uiautomationcore.ts";
import { user32 } from "../../../win32/user32.ts";
import { type Com, declared, type Reference } from "./com.ts";
import { getObjectInWorker } from "./get_object.ts";

export type HasUiaProvider = (com: Com, window: bigint) => boolean;

export function hasUiaProviderInWorker(): WorkerValue<HasUiaProvider> {
  if (!isWine()) {
    return inWorker(
      { core: bindInWorker(uiautomationcore, "UiaHasServerSideProvider") },
      ({ core }): HasUiaProvider => (_com, window) =>
        core.UiaHasServerSideProvider(window) !==
          0,
    );
  }
  return wineProbeInWorker();
}

/**
 * Wine's `UiaHasServerSideProvider` starts and ends a thread for each window.
 * Its providers answer as MSAA's do, so the message alone can tell.
 *
 * One answer is kept while the window lasts. When a program's last element is
 * released, Wine ends an apartment in it, which now and then deadlocks it.
 */
function wineProbeInWorker(): WorkerValue<HasUiaProvider> {
  const imports = {
    oleacc: bindInWorker(oleacc, "ObjectFromLresult"),
    user32: bindInWorker(user32, "IsWindow"),
    getObject: getObjectInWorker(),
    unknown: declared(IUnknown),
    UiaRootObjectId,
  };
  return inWorker(imports, (imports): HasUiaProvider => {
    const { oleacc, user32, getObject, unknown, UiaRootObjectId } = imports;
    const kept = new Map<bigint, Reference<UnknownMethods>>();
    return (com, window) => {
      const answer = getObject(window, UiaRootObjectId);
      const root = answer && com.acquire(
        unknown,
        (out, iid) => oleacc.ObjectFromLresult(answer, iid, 0n, out),
      );
      if (!root) return false;
      if (kept.has(window)) return true;
      root.AddRef();
      kept.set(window, root);
      for (const [other, reference] of kept) {
        if (!user32.IsWindow(other) && kept.delete(other)) reference.Release();
      }
      return true;
    };
  });
}
