import { backend } from "../../desktop/platform.ts";
import { encodePng } from "../../desktop/png.ts";
import { gone } from "../model/errors.ts";
import { bodyOf, bringToFront } from "./aim.ts";
import type { Operation } from "./operation.ts";
import { intersect } from "../../desktop/rectangles.ts";

const BYTES_PER_PIXEL = 4;

export function screenshot(
  operation: Operation,
): Promise<Uint8Array<ArrayBuffer>> {
  return operation.until(async () => {
    const control = await operation.one();
    await bringToFront(operation, control);
    const area = await bodyOf(control);
    const whole = backend().bounds(area.window);
    const pixels = await backend().captureWindow(area.window);
    if (!whole || !pixels) throw gone();
    const { x, y, width, height } = intersect(area.bounds, {
      ...whole,
      width: pixels.width,
      height: pixels.height,
    });
    const bgrx = new Uint8Array(width * height * BYTES_PER_PIXEL);
    for (let row = 0; row < height; row++) {
      const start = (y - whole.y + row) * pixels.width + x - whole.x;
      bgrx.set(
        pixels.bgrx.subarray(
          start * BYTES_PER_PIXEL,
          (start + width) * BYTES_PER_PIXEL,
        ),
        row * width * BYTES_PER_PIXEL,
      );
    }
    return await encodePng({ width, height, bgrx });
  });
}
