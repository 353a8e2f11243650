import { UnsupportedPlatformError } from "../../base/errors.ts";
import { quote } from "../../base/text.ts";
import { libxcb } from "../../linux/libxcb.ts";
import {
  xcb_get_image_reply_t,
  XCB_IMAGE_FORMAT_Z_PIXMAP,
} from "../../linux/xproto.ts";
import type { Bounds, Pixels } from "../backend.ts";
import { crop } from "../pixels.ts";
import { intersect } from "../rectangles.ts";
import type { Connection } from "./connection.ts";
import { innerBounds } from "./geometry.ts";

const ALL_PLANES = 0xffffffff;

/** What the screen shows within `area`, or all of it. What lies off the screen is black. */
export function capture(x: Connection, area?: Bounds): Pixels {
  const screen = innerBounds(x, x.root)!;
  area ??= screen;
  const shown = intersect(area, screen);
  const { width, height } = shown;
  const bgrx = width > 0 && height > 0
    ? readScreen(x, shown)
    : new Uint8Array();
  return crop({ width, height, bgrx }, shown, area);
}

function readScreen(x: Connection, area: Bounds): Uint8Array {
  const { width, height } = area;
  const image = x.expect(
    // deno-fmt-ignore
    libxcb.xcb_get_image(x.pointer, XCB_IMAGE_FORMAT_Z_PIXMAP, x.root, area.x, area.y, width, height, ALL_PLANES),
    libxcb.xcb_get_image_reply,
    xcb_get_image_reply_t,
  )();
  const cannot = `Cannot capture the X display ${quote(x.display)}`;
  if (image === undefined) {
    throw new Error(`${cannot}: the server refused, as Xwayland does`);
  }
  const { depth } = image.head;
  if (![24, 32].includes(depth) || image.body.length !== 4 * width * height) {
    throw new UnsupportedPlatformError(
      `${cannot}: it needs a colour depth of 24 bits, and this has ${depth}`,
    );
  }
  return image.body;
}
