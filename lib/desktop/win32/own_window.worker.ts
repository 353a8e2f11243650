// Shows a window, and pumps its messages while the test's own thread is busy.
import { win32Codes } from "../../ffi/codes.ts";
import type { Win32Error } from "../../ffi/errors.ts";
import { declarationOf } from "../../ffi/library.ts";
import { addressOf } from "../../ffi/loader.ts";
import { serve } from "../../ffi/serve.ts";
import { toWide } from "../../ffi/wide.ts";
import { kernel32 } from "../../win32/kernel32.ts";
import { dispatchMessages, waitForMessage } from "../../win32/message_pump.ts";
import * as win from "../../win32/user32.ts";
import type { Bounds } from "../backend.ts";
import { physicalPixels } from "./geometry.ts";

const { user32, WNDCLASSEXW } = win;

const CLASS_NAME = "winrig";

/** The class runs on `DefWindowProcW` alone, so it outlives any test file's thread. */
function registerClass(): void {
  const windowClass = WNDCLASSEXW.create({
    cbSize: WNDCLASSEXW.size,
    lpfnWndProc: addressOf(declarationOf(user32)!.file, "DefWindowProcW"),
    hInstance: kernel32.GetModuleHandleW(null),
    hCursor: user32.LoadCursorW(0n, Deno.UnsafePointer.create(win.IDC_ARROW)),
    hbrBackground: BigInt(win.COLOR_WINDOW + 1),
    lpszClassName: toWide(CLASS_NAME),
  });
  try {
    user32.RegisterClassExW(windowClass.bytes);
  } catch (error) {
    const { code } = error as Win32Error;
    if (code !== win32Codes.ERROR_CLASS_ALREADY_EXISTS) throw error;
  }
}

/** Emits the window's handle, and replies once the window is destroyed. */
function runWindow(
  { title, x, y, width, height }: Bounds & { title: Uint16Array },
  emit: (handle: bigint) => void,
): void {
  registerClass();
  using _pixels = physicalPixels();
  // deno-fmt-ignore
  const handle = user32.CreateWindowExW(0, toWide(CLASS_NAME), title, win.WS_OVERLAPPEDWINDOW, x, y, width, height, 0n, 0n, kernel32.GetModuleHandleW(null), null);
  user32.ShowWindow(handle, win.SW_SHOWNOACTIVATE);
  emit(handle);
  while (user32.IsWindow(handle)) {
    // The timeout lets Deno end this thread along with its parent.
    waitForMessage(500);
    dispatchMessages();
  }
}

export default serve(runWindow);
