import { isWindows } from "../base/platform.ts";
import { tracing } from "../base/step.ts";
import { backend } from "./platform.ts";
import { encodePng } from "./png.ts";
import { desktopBounds } from "./win32/geometry.ts";

tracing.camera = () => {
  const pixels = backend().captureDesktop();
  const { width, height } = pixels;
  const area = isWindows ? desktopBounds() : { x: 0, y: 0, width, height };
  return { area, png: encodePng(pixels) };
};
