import { assertEquals } from "@std/assert";
import { toHandle, toId } from "../../../../lib/desktop/win32/facts.ts";
import { withBorders } from "../../../../lib/desktop/win32/geometry.ts";
import { normalized } from "../../../../lib/desktop/win32/mouse.ts";

Deno.test("a move allows for the invisible borders of Windows 10", () => {
  const frame = { x: 107, y: 100, width: 386, height: 293 };
  const outer = { x: 100, y: 100, width: 400, height: 300 };
  assertEquals(
    withBorders({ x: 0, y: 0, width: 800, height: 600 }, frame, outer),
    { x: -7, y: 0, width: 814, height: 607 },
  );
});

Deno.test("every pixel survives SendInput's scale, also left of the primary monitor", () => {
  for (const [start, length] of [[0, 1280], [-1920, 5760], [-7680, 15_360]]) {
    for (let pixel = start; pixel < start + length; pixel++) {
      const scaled = normalized(pixel, start, length);
      assertEquals(start + Math.floor(scaled * length / 65536), pixel);
    }
  }
});

Deno.test("a handle with its top bit set is a positive id, and goes back sign-extended", () => {
  assertEquals(toId(0xffffffff80010a2cn), 0x80010a2c);
  assertEquals(toHandle(0x80010a2c), 0xffffffff80010a2cn);
});
