import type { Bounds } from "../../desktop/backend.ts";
import type { Control } from "../model/control.ts";
import { NotReady } from "../model/errors.ts";

export async function boundsOf(control: Control): Promise<Bounds> {
  const bounds = control.frame
    ? await control.frame()
    : (await control.area("body"))?.bounds;
  if (!bounds) throw new NotReady("it has no place on the screen now");
  // An item may have moved on while it was measured.
  await control.state();
  return { ...bounds };
}
