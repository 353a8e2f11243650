import type { Pixels } from "../../desktop/backend.ts";
import { crop } from "../../desktop/pixels.ts";
import { backend } from "../../desktop/platform.ts";
import { intersect } from "../../desktop/rectangles.ts";
import { gone } from "../model/errors.ts";
import { bodyOf, bringToFront } from "./aim.ts";
import type { Operation } from "./operation.ts";

/** What the screen shows of a control, once it is in front and in view. */
export function capturePixels(operation: Operation): Promise<Pixels> {
  return operation.until(async () => {
    const control = await operation.one();
    await bringToFront(operation, control);
    const area = await bodyOf(control);
    const window = backend().bounds(area.window);
    const pixels = await backend().captureWindow(area.window);
    if (!window || !pixels) throw gone();
    return crop(pixels, window, intersect(area.bounds, window));
  });
}
