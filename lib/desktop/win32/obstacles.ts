import { lastError } from "../../ffi/call.ts";
import { win32Codes } from "../../ffi/codes.ts";
import { toWide } from "../../ffi/wide.ts";
import { describeSession } from "../../session/describe.ts";
import { user32 } from "../../win32/user32.ts";
import type { Obstacles } from "../backend.ts";
import { toHandle } from "./facts.ts";

let probe: number | undefined;

/**
 * Posts a message that no program handles. UIPI blocks it whenever it blocks
 * input, and this works even when the target's token cannot be opened.
 */
export function isBlockedByUipi(id: number): boolean {
  probe ??= user32.RegisterWindowMessageW(toWide("winrig.probe"));
  return !user32.PostMessageW(toHandle(id), probe, 0n, 0n) &&
    lastError() === win32Codes.ERROR_ACCESS_DENIED;
}

export function obstaclesOf(id: number): Obstacles {
  return {
    locked: !describeSession().interactive,
    hung: user32.IsHungAppWindow(toHandle(id)) !== 0,
    elevated: isBlockedByUipi(id),
  };
}
