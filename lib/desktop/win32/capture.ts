import {
  BI_RGB,
  BITMAPINFOHEADER,
  CAPTUREBLT,
  DIB_RGB_COLORS,
  gdi32,
  GdiObject,
  MemoryContext,
  SRCCOPY,
} from "../../win32/gdi32.ts";
import { user32 } from "../../win32/user32.ts";
import type { Bounds, Pixels } from "../backend.ts";
import { physicalPixels } from "./geometry.ts";

/** Copies from the screen. `PrintWindow` would wait for a hung window to paint. */
export function capture({ x, y, width, height }: Bounds): Pixels {
  using cleanup = new DisposableStack();
  cleanup.use(physicalPixels());
  const screen = cleanup.adopt(
    user32.GetDC(0n),
    (dc) => user32.ReleaseDC(0n, dc),
  );
  const header = BITMAPINFOHEADER.create({
    biSize: BITMAPINFOHEADER.size,
    biWidth: width,
    biHeight: -height, // Rows from the top.
    biPlanes: 1,
    biBitCount: 32,
    biCompression: BI_RGB,
  });
  const address = new BigUint64Array(1);
  const bitmap = cleanup.use(GdiObject.own(
    gdi32.CreateDIBSection(
      screen,
      header.bytes,
      DIB_RGB_COLORS,
      address,
      0n,
      0,
    ),
  ));
  // Made last, so deleted first: a bitmap cannot be deleted while it is selected.
  const memory = cleanup.use(
    MemoryContext.own(gdi32.CreateCompatibleDC(screen)),
  );
  gdi32.SelectObject(memory.value, bitmap.value);
  const withLayeredWindows = SRCCOPY | CAPTUREBLT;
  gdi32.BitBlt(
    memory.value,
    0,
    0,
    width,
    height,
    screen,
    x,
    y,
    withLayeredWindows,
  );
  gdi32.GdiFlush();
  const bgrx = new Uint8Array(width * height * 4);
  Deno.UnsafePointerView.copyInto(
    Deno.UnsafePointer.create(address[0]!)!,
    bgrx,
  );
  return { width, height, bgrx };
}
