// The documents of a multiple-document window, of which one is active.
import { styleOf, toHandle, toId } from "../../../desktop/win32/facts.ts";
import { GA_PARENT, user32, WS_CHILD } from "../../../win32/user32.ts";
import * as winuser from "../../../win32/user32_controls.ts";
import { NotReady } from "../../model/errors.ts";
import type { Channel } from "./channel.ts";

export function parentOf(id: number): number {
  return toId(user32.GetAncestor(toHandle(id), GA_PARENT));
}

export function isMdiChild(id: number): boolean {
  const style = user32.GetWindowLongW(toHandle(id), winuser.GWL_EXSTYLE);
  return (style & winuser.WS_EX_MDICHILD) !== 0;
}

/** Activates the document that window `id` is in, if any. Menus and shortcuts act on the active one. */
export async function activateDocument(
  id: number,
  channel: Channel,
): Promise<void> {
  while (!isMdiChild(id)) {
    if (!(styleOf(id) & WS_CHILD)) return;
    id = parentOf(id);
  }
  const to = { kind: "send", window: parentOf(id), lParam: 0 } as const;
  const isActive = async (): Promise<boolean> => {
    const { result } = await channel
      .call({ ...to, message: winuser.WM_MDIGETACTIVE, wParam: 0 });
    return toId(BigInt(result)) === id;
  };
  if (await isActive()) return;
  await channel.command({ ...to, message: winuser.WM_MDIACTIVATE, wParam: id });
  if (!await isActive()) {
    throw new NotReady("its document does not come to the front");
  }
}
