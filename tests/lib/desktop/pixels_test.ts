import { assertEquals } from "@std/assert";
import { crop } from "../../../lib/desktop/pixels.ts";

// 1 2 3
// 4 5 6, with its corner at (-1, 10).
const picture = {
  width: 3,
  height: 2,
  bgrx: Uint8Array.from({ length: 24 }, (_, at) => (at >> 2) + 1),
};

function cropped(x, y, width, height) {
  const pixels = crop(picture, { x: -1, y: 10 }, { x, y, width, height });
  assertEquals([pixels.width, pixels.height], [width, height]);
  return [...new Uint32Array(pixels.bgrx.buffer)].map((pixel) =>
    pixel / 0x01010101
  );
}

Deno.test("a crop has the pixels of its area, and black beyond the picture", () => {
  assertEquals(cropped(-1, 10, 3, 2), [1, 2, 3, 4, 5, 6]);
  assertEquals(cropped(0, 11, 2, 1), [5, 6]);
  assertEquals(cropped(-2, 9, 2, 2), [0, 0, 0, 1]);
  assertEquals(cropped(1, 11, 2, 2), [6, 0, 0, 0]);
  assertEquals(cropped(5, 10, 1, 2), [0, 0]);
  assertEquals(cropped(0, 10, 0, 0), []);
});
