import {
  bindInWorker,
  inWorker,
  type WorkerValue,
} from "../../../../ffi/worker.ts";
import { WM_GETOBJECT } from "../../../../win32/oleacc.ts";
import { SMTO_ERRORONEXIT, user32 } from "../../../../win32/user32.ts";

/** Sends `WM_GETOBJECT`. An answer other than 0 holds a reference, for `ObjectFromLresult` to take. */
export type GetObject = (window: bigint, objectId: number) => bigint;

// An answer that came after a timeout would leave its reference in the program.
const LONGEST_TIMEOUT = 0x7fffffff;

export function getObjectInWorker(): WorkerValue<GetObject> {
  return inWorker(
    {
      user32: bindInWorker(user32, "SendMessageTimeoutW"),
      WM_GETOBJECT,
      SMTO_ERRORONEXIT,
      LONGEST_TIMEOUT,
    },
    ({ user32, ...c }): GetObject => (window, objectId) => {
      const answer = new BigInt64Array(1);
      const answered = user32.SendMessageTimeoutW(
        window,
        c.WM_GETOBJECT,
        0n,
        BigInt(objectId),
        c.SMTO_ERRORONEXIT,
        c.LONGEST_TIMEOUT,
        answer,
      );
      // A negative answer is an HRESULT.
      return answered && BigInt.asIntN(32, answer[0]!) > 0 ? answer[0]! : 0n;
    },
  );
}
