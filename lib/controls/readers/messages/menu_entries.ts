import type { Bounds } from "../../../desktop/backend.ts";
import { toHandle } from "../../../desktop/win32/facts.ts";
import { physicalPixels } from "../../../desktop/win32/geometry.ts";
import type { Struct } from "../../../ffi/struct.ts";
import { fromWide } from "../../../ffi/wide.ts";
import { RECT } from "../../../win32/user32.ts";
import * as winuser from "../../../win32/user32_controls.ts";
import { gone } from "../../model/errors.ts";
import { boundsOfEdges, type Edges } from "./areas.ts";

const { MENUITEMINFOW, user32Controls } = winuser;

export interface MenuEntry {
  readonly text: string;
  /** `MFT_` flags. */
  readonly type: number;
  /** `MFS_` flags. */
  readonly state: number;
  readonly hasSubmenu: boolean;
  readonly bounds: Bounds;
}

export const ENTRY_MASK: number = winuser.MIIM_FTYPE | winuser.MIIM_STATE |
  winuser.MIIM_STRING | winuser.MIIM_SUBMENU;

export function entryOf(
  { fType, fState, hSubMenu }: Struct<typeof MENUITEMINFOW.fields>,
  text: Uint16Array,
  rect: Edges,
): MenuEntry {
  return {
    text: fromWide(text),
    type: fType,
    state: fState,
    hasSubmenu: hSubMenu !== 0n,
    bounds: boundsOfEdges(rect),
  };
}

/**
 * Reads a menu of any process, without a message. `bar` is the window whose
 * menu bar it is, or 0 for a popup.
 */
export function readMenu(bar: number, menu: number): MenuEntry[] {
  using _pixels = physicalPixels();
  const handle = toHandle(menu);
  const count = user32Controls.GetMenuItemCount(handle);
  if (count < 0) throw gone();
  return Array.from({ length: count }, (_, index) => {
    const info = MENUITEMINFOW
      .create({ cbSize: MENUITEMINFOW.size, fMask: ENTRY_MASK });
    const read = (): void => {
      const byPosition = 1;
      const isRead = user32Controls
        .GetMenuItemInfoW(handle, index, byPosition, info.bytes);
      if (!isRead) throw gone();
    };
    // Without a buffer, the call gives the length.
    read();
    const text = new Uint16Array(++info.cch);
    info.dwTypeData = Deno.UnsafePointer.value(Deno.UnsafePointer.of(text));
    read();
    const rect = RECT.create();
    user32Controls.GetMenuItemRect(toHandle(bar), handle, index, rect.bytes);
    return entryOf(info, text, rect);
  });
}
