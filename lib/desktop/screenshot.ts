import type { WindowFacts } from "./backend.ts";
import { rootOf } from "./describe.ts";
import { backend } from "./platform.ts";
import { encodePng } from "./png.ts";
import { goneError } from "./requests.ts";

export async function screenshotDesktop(): Promise<Uint8Array<ArrayBuffer>> {
  return await encodePng(backend().captureDesktop());
}

export async function screenshotWindow(
  window: WindowFacts,
): Promise<Uint8Array<ArrayBuffer>> {
  if (!window.exists) throw goneError("capture", window);
  const system = backend();
  const root = rootOf(system, window.id);
  const refuse = (reason: string): Error =>
    new Error(`Cannot capture ${window}: ${reason}`);
  if (system.state(root) === "minimized") throw refuse("it is minimized");
  if (!window.visible) throw refuse("it is hidden");
  const { width, height } = window.bounds;
  if (width <= 0 || height <= 0) throw refuse("it has no area");
  const pixels = await system.captureWindow(window.id);
  if (!pixels) throw goneError("capture", window);
  return await encodePng(pixels);
}
