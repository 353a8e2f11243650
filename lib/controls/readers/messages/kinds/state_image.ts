import { TVIS_STATEIMAGEMASK } from "../../../../win32/commctrl.ts";

/**
 * The check box that a list's or a tree's item shows. Images count from 1, as
 * unchecked, checked and mixed. NSIS repeats the three for read-only items.
 */
export function checkedByImage(state: number): boolean | "mixed" | undefined {
  const image = (state & TVIS_STATEIMAGEMASK) >> 12;
  return image === 0
    ? undefined
    : ([false, true, "mixed"] as const)[(image - 1) % 3];
}
