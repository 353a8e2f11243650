// Win32 does not record which label or group box a control belongs to. This
// works it out from where they are, as a user does.
import type { Bounds } from "../../../desktop/backend.ts";
import { centreOf, contains, intersect } from "../../../desktop/rectangles.ts";
import {
  WS_EX_LAYOUTRTL,
  WS_EX_RTLREADING,
} from "../../../win32/user32_controls.ts";
import type { Role } from "../../model/roles.ts";
import type { WindowControl } from "./window_control.ts";

export interface Placed {
  readonly role: Role;
  readonly bounds: Bounds;
}

// deno-fmt-ignore
const FIELDS: readonly Role[] = [
  "textbox", "combobox", "listbox", "table", "tree", "slider", "spinbutton", "progressbar",
  "datepicker", "scrollbar",
];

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

// Controls whose edges differ by no more than this look aligned.
const ALIGNED = 4;

type Side = "before" | "above";

/** The nearest of `others` on one side of `control`: one, or several that are equally near. */
function neighbours<T extends Placed>(
  { bounds }: Placed,
  others: readonly T[],
  side: Side,
): T[] {
  const [axis, length, cross, across] = side === "before"
    ? ["x", "width", "y", "height"] as const
    : ["y", "height", "x", "width"] as const;
  let nearest: T[] = [];
  for (const other of others) {
    const box = other.bounds;
    const isThere = box[axis] + box[length] / 2 < bounds[axis] &&
      box[cross] < bounds[cross] + bounds[across] &&
      bounds[cross] < box[cross] + box[across] && other.role !== "group";
    if (!isThere) continue;
    const lead = box[axis] - (nearest[0]?.bounds[axis] ?? -Infinity);
    if (lead > 0) nearest = [other];
    else if (lead === 0) nearest.push(other);
  }
  return nearest;
}

function isJustAbove(label: Placed, { bounds }: Placed): boolean {
  const { y, height } = label.bounds;
  return y < bounds.y && bounds.y - y - height < height * 2;
}

/**
 * The labels that may name `siblings[index]`, in groups, likeliest first. Those
 * of one group fit equally well. The bounds read from left to right.
 */
export function* labelsOf<T extends Placed>(
  siblings: readonly T[],
  index: number,
): Generator<T[]> {
  const control = siblings[index]!;
  const isLabel = ({ role }: Placed): boolean => role === "text";
  const before = neighbours(control, siblings, "before").filter(isLabel);
  const above = neighbours(control, siblings, "above").filter(isLabel);
  const namesAnother = (label: T): boolean =>
    siblings.some((other) =>
      other !== control && FIELDS.includes(other.role) &&
      intersect(other.bounds, { ...label.bounds, x: other.bounds.x }).height >
        0 &&
      neighbours(other, siblings, "before").includes(label)
    );
  const startsAlike = (label: T, axis: "x" | "y"): boolean =>
    Math.abs(label.bounds[axis] - control.bounds[axis]) <= ALIGNED;

  // Windows goes by the tab order alone, which holds where the geometry agrees.
  const previous = siblings[index - 1];
  if (previous && before.includes(previous)) yield [previous];
  const isOverIt = previous && isLabel(previous) &&
    isJustAbove(previous, control) &&
    previous.bounds.x < control.bounds.x + control.bounds.width &&
    !namesAnother(previous);
  if (isOverIt && above.includes(previous)) yield [previous];

  const headings = before.length === 0
    ? []
    : above.filter((label) =>
      isJustAbove(label, control) && startsAlike(label, "x") &&
      !namesAnother(label)
    );
  // Of several labels beside a tall field, the one at its top is its own.
  const atTop = before.filter((label) => startsAlike(label, "y"));
  yield [...atTop.length > 0 ? atTop : before, ...headings];
  yield above;
  if (isOverIt) yield [previous];
}

/** `control` as it would lie if its window read from left to right. */
function mirrored({ role, bounds }: Placed): Placed {
  return { role, bounds: { ...bounds, x: -bounds.x - bounds.width } };
}

/** The children of one window. */
export class Siblings {
  readonly #all: readonly WindowControl[];
  readonly #indices: Map<WindowControl, number>;
  readonly #groups: WindowControl[];
  #byGroup: Map<WindowControl | undefined, WindowControl[]> | undefined;
  #placed: (Placed & { control: WindowControl })[] | undefined;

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

  /** A window is mirrored, or else its labels are placed and aligned by hand. */
  #readsRightToLeft(): boolean {
    const { parent } = this.#all[0]!.native;
    if ((parent?.extendedStyle ?? 0) & WS_EX_LAYOUTRTL) return true;
    const labels = this.#all.filter(({ role }) => role === "text");
    return labels.every(({ native }) =>
      native.extendedStyle & WS_EX_RTLREADING
    );
  }

  #layout(): (Placed & { control: WindowControl })[] {
    if (!this.#placed) {
      const isMirrored = this.#readsRightToLeft();
      this.#placed = this.#all.map((control) => {
        const { role, bounds } = isMirrored ? mirrored(control) : control;
        return { role, bounds, control };
      });
    }
    return this.#placed;
  }

  /** `""` where two labels fit equally, since no name is better than the wrong one. */
  async labelOf(control: WindowControl): Promise<string> {
    const index = this.#indices.get(control);
    if (index === undefined) return "";
    const group = groupAround(control, this.#groups);
    for (const labels of labelsOf(this.#layout(), index)) {
      const texts = await Promise.all(
        labels.map(({ control }) => control)
          .filter((label) => groupAround(label, this.#groups) === group)
          .map((label) => label.text()),
      );
      const names = new Set(texts.filter((text) => text.trim()));
      if (names.size > 0) return names.size === 1 ? [...names][0]! : "";
    }
    return await group?.text() ?? "";
  }
}
