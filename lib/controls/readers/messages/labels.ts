// Win32 does not record which label or group box a control belongs to. This
// works it out from where they are, as a user does.
import type { Bounds } from "../../../desktop/backend.ts";
import { centreOf, contains, intersect } from "../../../desktop/rectangles.ts";
import type { Role } from "../../model/roles.ts";
import type { WindowControl } from "./window_control.ts";

export interface Placed {
  readonly role: Role;
  readonly bounds: Bounds;
}

const size = ({ bounds }: Placed): number => bounds.width * bounds.height;

/** The smallest of `groups` that is drawn around `control`. */
export function groupAround<T extends Placed>(
  control: Placed,
  groups: readonly T[],
): T | undefined {
  return groups
    .filter((group) =>
      size(group) > size(control) &&
      contains(group.bounds, centreOf(control.bounds))
    )
    .sort((a, b) => size(a) - size(b))[0];
}

/** The nearest of `others` on the left of `control`, or above it. */
function neighbour<T extends Placed>(
  { bounds }: Placed,
  others: readonly T[],
  side: "left" | "above",
): T | undefined {
  const [axis, length, across] = side === "left"
    ? ["x", "width", "height"] as const
    : ["y", "height", "width"] as const;
  let nearest: T | undefined;
  for (const other of others) {
    const start = other.bounds[axis];
    const isBefore = start + other.bounds[length] / 2 < bounds[axis];
    if (!isBefore || (nearest && start <= nearest.bounds[axis])) continue;
    const inLine = intersect(bounds, { ...other.bounds, [axis]: bounds[axis] });
    if (inLine[across] > 0) nearest = other;
  }
  return nearest;
}

/**
 * The labels that may name `siblings[index]`, likeliest first: the one before
 * it in the tab order, as Windows has it, and then the one beside or above it.
 */
export function* labelsOf<T extends Placed>(
  siblings: readonly T[],
  index: number,
): Generator<T> {
  const [previous, control] = [siblings[index - 1], siblings[index]!];
  if (previous?.role === "text") {
    const { x, y, width, height } = control.bounds;
    const label = previous.bounds;
    const isInLine = label.y < y + height && label.y + label.height > y;
    const isAbove = label.y < y &&
      y - label.y - label.height < label.height * 2;
    if (label.x < x + width && (isInLine || isAbove)) yield previous;
  }
  const others = siblings.filter(({ role }) => role !== "group");
  for (const side of ["left", "above"] as const) {
    const found = neighbour(control, others, side);
    if (found?.role === "text") yield found;
  }
}

/** The children of one window. */
export class Siblings {
  readonly #all: readonly WindowControl[];
  readonly #indices: Map<WindowControl, number>;
  readonly #groups: WindowControl[];
  #byGroup: Map<WindowControl | undefined, WindowControl[]> | undefined;

  constructor(all: readonly WindowControl[]) {
    this.#all = all;
    this.#indices = new Map(this.#all.map((control, at) => [control, at]));
    this.#groups = this.#all.filter(({ role }) => role === "group");
  }

  /** Those that `group` is drawn around, or that are in no group. */
  inside(group: WindowControl | undefined): WindowControl[] {
    this.#byGroup ??= Map.groupBy(
      this.#all,
      (control) => groupAround(control, this.#groups),
    );
    return this.#byGroup.get(group) ?? [];
  }

  async labelOf(control: WindowControl): Promise<string> {
    const index = this.#indices.get(control);
    if (index === undefined) return "";
    for (const label of labelsOf(this.#all, index)) {
      if (
        groupAround(label, this.#groups) !== groupAround(control, this.#groups)
      ) continue;
      const text = await label.text();
      if (text.trim()) return text;
    }
    return await groupAround(control, this.#groups)?.text() ?? "";
  }
}
