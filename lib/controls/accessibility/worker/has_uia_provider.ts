import { IUnknown } from "../../../ffi/interface.ts";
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
import { type Com, declared } from "./com.ts";
import { getObjectInWorker } from "./get_object.ts";

export type HasUiaProvider = (com: Com, window: number) => boolean;

export function hasUiaProviderInWorker(): WorkerValue<HasUiaProvider> {
  if (!isWine()) {
    return inWorker(
      { core: bindInWorker(uiautomationcore, "UiaHasServerSideProvider") },
      ({ core }): HasUiaProvider => (_com, window) =>
        core.UiaHasServerSideProvider(
          BigInt.asUintN(64, BigInt(window | 0)),
        ) !==
          0,
    );
  }
  // Wine's UiaHasServerSideProvider starts and ends a thread for each window.
  // Its providers answer as MSAA's do, so the message alone can tell.
  return inWorker(
    {
      oleacc: bindInWorker(oleacc, "ObjectFromLresult"),
      getObject: getObjectInWorker(),
      unknown: declared(IUnknown),
      UiaRootObjectId,
    },
    ({ oleacc, getObject, unknown, UiaRootObjectId }): HasUiaProvider =>
    (com, window) => {
      const answer = getObject(window, UiaRootObjectId);
      return answer !== 0n &&
        com.acquire(
            unknown,
            (out, iid) => oleacc.ObjectFromLresult(answer, iid, 0n, out),
          ) !== undefined;
    },
  );
}
