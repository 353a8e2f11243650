import type { Bounds } from "./backend.ts";

/** The part that two rectangles share. It has no width or height if they are apart. */
export function intersect(a: Bounds, b: Bounds): Bounds {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(Math.min(a.x + a.width, b.x + b.width) - x, 0),
    height: Math.max(Math.min(a.y + a.height, b.y + b.height) - y, 0),
  };
}

export function centreOf(
  { x, y, width, height }: Bounds,
): { x: number; y: number } {
  return { x: x + (width >> 1), y: y + (height >> 1) };
}

export function contains(
  bounds: Bounds,
  { x, y }: { x: number; y: number },
): boolean {
  return x >= bounds.x && x < bounds.x + bounds.width &&
    y >= bounds.y && y < bounds.y + bounds.height;
}

/** Larger by `margin` on each side. */
export function inflate(
  { x, y, width, height }: Bounds,
  margin: number,
): Bounds {
  return {
    x: x - margin,
    y: y - margin,
    width: width + 2 * margin,
    height: height + 2 * margin,
  };
}

export function areaOf(
  { width, height }: Pick<Bounds, "width" | "height">,
): number {
  return width * height;
}

/** The four strips along the inside of a rectangle's edges. */
export function edgesOf(
  { x, y, width, height }: Bounds,
  thickness: number,
): Bounds[] {
  return [
    { x, y, width: thickness, height },
    { x: x + width - thickness, y, width: thickness, height },
    { x, y, width, height: thickness },
    { x, y: y + height - thickness, width, height: thickness },
  ];
}
