import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { encodePng } from "../../../lib/desktop/png.ts";
import { decodePng } from "../../support/windows/png.ts";

const side = fc.integer({ min: 1, max: 9 });
const images = fc.tuple(side, side).chain(([width, height]) => {
  const length = width * height * 4;
  return fc.uint8Array({ minLength: length, maxLength: length })
    .map((bgrx) => ({ width, height, bgrx }));
});

Deno.test("any pixels survive a PNG", async () => {
  await fc.assert(
    fc.asyncProperty(images, async (pixels) => {
      const { width, height, colourAt } = decodePng(await encodePng(pixels));
      assertEquals([width, height], [pixels.width, pixels.height]);
      const view = new DataView(pixels.bgrx.buffer);
      for (let at = 0; at < width * height; at++) {
        assertEquals(
          colourAt(at % width, Math.floor(at / width)),
          view.getUint32(at * 4, true) & 0xffffff,
        );
      }
    }),
    { seed: 6, numRuns: 40 },
  );
});
