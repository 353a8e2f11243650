import { win32Codes } from "../../ffi/codes.ts";
import type { Win32Error } from "../../ffi/errors.ts";
import { declarationOf } from "../../ffi/library.ts";
import { addressOf } from "../../ffi/loader.ts";
import { toWide } from "../../ffi/wide.ts";
import { bindInWorker, NativeWorker } from "../../ffi/worker.ts";
import { quote } from "../../base/text.ts";
import { kernel32 } from "../../win32/kernel32.ts";
import { messagePumpInWorker } from "../../win32/message_pump.ts";
import * as win from "../../win32/user32.ts";
import type { Bounds, OpenedWindow } from "../backend.ts";
import { toId } from "./facts.ts";
import { requestBounds } from "./geometry.ts";
import { isResponding } from "./messages.ts";

const CLASS_NAME = "winrig";

/** The class runs on `DefWindowProcW` alone, so it outlives any test file's thread. */
function registerClass(): void {
  const { user32, WNDCLASSEXW } = win;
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
async function runWindow(
  title: string,
  bounds: Bounds,
  onEvent: (handle: bigint) => void,
): Promise<void> {
  const request = {
    className: toWide(CLASS_NAME),
    title: toWide(title),
    instance: kernel32.GetModuleHandleW(null),
    awareness: win.DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2,
    style: win.WS_OVERLAPPEDWINDOW,
    show: win.SW_SHOWNOACTIVATE,
    ...bounds,
  };
  // deno-fmt-ignore
  const user32 = bindInWorker(win.user32, "CreateWindowExW", "IsWindow", "SetThreadDpiAwarenessContext", "ShowWindow");
  using thread: NativeWorker<typeof request, void, bigint> = NativeWorker
    .create(
      { user32, pump: messagePumpInWorker() },
      (r, { user32, pump }, emit) => {
        user32.SetThreadDpiAwarenessContext(r.awareness);
        // deno-fmt-ignore
        const handle = user32.CreateWindowExW(0, r.className, r.title, r.style, r.x, r.y, r.width, r.height, 0n, 0n, r.instance, null);
        if (!handle) throw new Error("CreateWindowExW failed");
        user32.ShowWindow(handle, r.show);
        emit(handle);
        while (user32.IsWindow(handle)) {
          // The timeout lets Deno end this thread along with its parent.
          pump.wait(500);
          pump.dispatch();
        }
      },
    );
  await thread.request(request, { onEvent });
}

export async function openWindow(
  title: string,
  bounds: Bounds,
): Promise<OpenedWindow> {
  registerClass();
  const created = Promise.withResolvers<bigint>();
  let open = true;
  const closed = runWindow(title, bounds, created.resolve)
    .catch(({ message }) =>
      created.reject(
        new Error(`Cannot show the window ${quote(title)}: ${message}`),
      )
    )
    .finally(() => open = false);
  const handle = await created.promise;
  const id = toId(handle);
  // The width of the invisible borders is known only now.
  requestBounds(id, bounds);
  await isResponding(id);
  return {
    id,
    async [Symbol.asyncDispose](): Promise<void> {
      if (open) win.user32.PostMessageW(handle, win.WM_CLOSE, 0n, 0n);
      await closed;
    },
  };
}
