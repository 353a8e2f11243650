// What a program has drawn that comes and goes, and what it has yet to draw.
import { GUITHREADINFO, user32 } from "../../win32/user32.ts";
import { threadOf, toHandle, toId } from "./facts.ts";

const WM_MOUSELEAVE = 0x2a3;

export interface Caret {
  readonly window: number;
  /** In that window's client area, and in its program's own units. */
  readonly edges: Record<"left" | "top" | "right" | "bottom", number>;
}

/** The caret of a window's thread, whether or not it shows at this moment. */
export function caretOf(id: number): Caret | undefined {
  const info = GUITHREADINFO.create({ cbSize: GUITHREADINFO.size });
  if (!user32.GetGUIThreadInfo(threadOf(id), info.bytes)) return undefined;
  const window = toId(info.hwndCaret);
  return window === 0 ? undefined : { window, edges: info.rcCaret };
}

/** Whether a part of the window is out of date. */
export function awaitsPaint(id: number): boolean {
  return user32.GetUpdateRect(toHandle(id), null, 0) !== 0;
}

/** Tells a window that the pointer has left it, which ends its hover effects. */
export function postMouseLeave(id: number): void {
  user32.PostMessageW(toHandle(id), WM_MOUSELEAVE, 0n, 0n);
}
