import { quote } from "../../base/text.ts";
import { toWide } from "../../ffi/wide.ts";
import { NativeWorker } from "../../ffi/worker.ts";
import { user32, WM_CLOSE } from "../../win32/user32.ts";
import type { Bounds, OpenedWindow } from "../backend.ts";
import { toId } from "./facts.ts";
import { requestBounds } from "./geometry.ts";
import script from "./own_window.gen.ts";
import { isResponding } from "./sender.ts";

/** Resolves once the window is destroyed. */
async function runWindow(
  title: string,
  bounds: Bounds,
  onEvent: (handle: bigint) => void,
): Promise<void> {
  using thread = new NativeWorker(script);
  await thread.request({ title: toWide(title), ...bounds }, { onEvent });
}

export async function openWindow(
  title: string,
  bounds: Bounds,
): Promise<OpenedWindow> {
  const created = Promise.withResolvers<bigint>();
  let open = true;
  const closed = runWindow(title, bounds, created.resolve)
    .catch((cause) =>
      created.reject(
        new Error(`Cannot show the window ${quote(title)}: ${cause.message}`, {
          cause,
        }),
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
      if (open) user32.PostMessageW(handle, WM_CLOSE, 0n, 0n);
      await closed;
    },
  };
}
