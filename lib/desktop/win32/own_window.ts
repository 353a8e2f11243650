import { win32Codes } from "../../ffi/codes.ts";
import type { Win32Error } from "../../ffi/errors.ts";
import { declarationOf } from "../../ffi/library.ts";
import { addressOf } from "../../ffi/loader.ts";
import { toWide } from "../../ffi/wide.ts";
import { lend, startWorker } from "../../ffi/worker.ts";
import { quote } from "../../base/text.ts";
import { kernel32 } from "../../win32/kernel32.ts";
import * as win from "../../win32/user32.ts";
import type { Bounds, OpenedWindow } from "../backend.ts";
import { toId } from "./facts.ts";
import { requestBounds } from "./geometry.ts";
import { answers } from "./messages.ts";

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

/** Posts the window's handle, and then `"ended"` once it is destroyed. */
function startWindowThread(title: string, bounds: Bounds): Worker {
  // deno-fmt-ignore
  const user32 = lend(
    win.user32, "CreateWindowExW", "DispatchMessageW", "IsWindow", "MsgWaitForMultipleObjectsEx",
    "PeekMessageW", "SetThreadDpiAwarenessContext", "ShowWindow", "TranslateMessage",
  );
  const { MWMO_INPUTAVAILABLE, PM_REMOVE, QS_ALLINPUT } = win;
  const { SW_SHOWNOACTIVATE, WS_OVERLAPPEDWINDOW } = win;
  const constants = {
    ...bounds,
    messageSize: win.MSG.size,
    ...{ MWMO_INPUTAVAILABLE, PM_REMOVE, QS_ALLINPUT },
    ...{ SW_SHOWNOACTIVATE, WS_OVERLAPPEDWINDOW },
  };
  const worker = startWorker({ user32 }, constants, ({ user32 }, c, port) => {
    port.onmessage = ({ data: { className, title, instance, awareness } }) => {
      user32.SetThreadDpiAwarenessContext(awareness);
      // deno-fmt-ignore
      const handle = user32.CreateWindowExW(
        0, className, title, c.WS_OVERLAPPEDWINDOW, c.x, c.y, c.width, c.height, 0n, 0n, instance, null,
      );
      user32.ShowWindow(handle, c.SW_SHOWNOACTIVATE);
      port.postMessage(handle);
      const message = new Uint8Array(c.messageSize);
      while (user32.IsWindow(handle)) {
        // The time limit lets Deno end this thread along with its parent.
        user32.MsgWaitForMultipleObjectsEx(
          0,
          null,
          500,
          c.QS_ALLINPUT,
          c.MWMO_INPUTAVAILABLE,
        );
        while (user32.PeekMessageW(message, 0n, 0, 0, c.PM_REMOVE)) {
          user32.TranslateMessage(message);
          user32.DispatchMessageW(message);
        }
      }
      port.postMessage("ended");
      port.close();
    };
  });
  worker.postMessage({
    className: toWide(CLASS_NAME),
    title: toWide(title),
    instance: kernel32.GetModuleHandleW(null),
    awareness: win.DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2,
  });
  return worker;
}

export async function openWindow(
  title: string,
  bounds: Bounds,
): Promise<OpenedWindow> {
  registerClass();
  const worker = startWindowThread(title, bounds);
  const created = Promise.withResolvers<bigint>();
  const ended = Promise.withResolvers<void>();
  let open = true;
  function end(reason: string): void {
    open = false;
    created.reject(
      new Error(`Cannot show the window ${quote(title)}: ${reason}`),
    );
    ended.resolve();
  }
  worker.onmessage = ({ data }) => {
    if (data === "ended") end("CreateWindowExW failed");
    else if (data) created.resolve(data);
  };
  worker.onerror = (event) => {
    event.preventDefault();
    end(event.message);
  };

  const handle = await created.promise;
  const id = toId(handle);
  // The width of the invisible borders is known only now.
  requestBounds(id, bounds);
  await answers(id);
  return {
    id,
    async [Symbol.asyncDispose](): Promise<void> {
      if (open) win.user32.PostMessageW(handle, win.WM_CLOSE, 0n, 0n);
      await ended.promise;
    },
  };
}
