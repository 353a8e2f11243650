import { now } from "../base/clock.ts";
import {
  type Rectangle,
  type StepKind,
  type Title,
  tracing,
} from "../base/step.ts";
import { messageOf } from "../base/text.ts";
import { type Origin, usersFrames } from "./origin.ts";

// The start of a long test shows how it was set up, and the end why it failed.
const FIRST_STEPS = 100;
const LAST_STEPS = 400;
const MAX_PICTURES = 50;
const MAX_PICTURE_BYTES = 32 * 2 ** 20;

export type Outcome = "passed" | "failed" | "cancelled" | "pending";

export interface Picture {
  readonly png: Uint8Array;
  /** The part of the screen that it shows. */
  readonly area: Rectangle;
  readonly target: Rectangle | undefined;
}

/** One line of a report: a fixture's setup or teardown, an action, an assertion or a group of them. */
export interface Entry {
  readonly kind: StepKind | "fixture" | "note";
  title: Title;
  readonly origin: Origin | undefined;
  /** How many other entries it is part of. */
  readonly depth: number;
  /** The step that it was taken in. Groups can overlap, so the order does not tell. */
  readonly parent: Entry | undefined;
  /** Milliseconds into the test. */
  readonly start: number;
  end?: number;
  outcome: Outcome;
  error?: unknown;
  picture?: Picture;
}

export type Nesting = Pick<Entry, "depth" | "parent">;

/** What one test did, in order, within bounds. */
export class Timeline {
  readonly first: Entry[] = [];
  readonly last: Entry[] = [];
  /** How many entries are left out between `first` and `last`. */
  omittedSteps = 0;
  omittedPictures = 0;
  /** Why a trace lacks screenshots, if it does. */
  cameraFault: string | undefined;
  readonly #start = now();
  readonly #pictured: Entry[] = [];

  get elapsed(): number {
    return now() - this.#start;
  }

  begin(
    kind: Entry["kind"],
    title: Title,
    origin: Origin | undefined,
    { depth, parent }: Nesting = { depth: 0, parent: undefined },
  ): Entry {
    const start = this.elapsed;
    const outcome = "pending";
    const entry: Entry = { kind, title, origin, depth, parent, start, outcome };
    (this.first.length < FIRST_STEPS ? this.first : this.last).push(entry);
    if (this.last.length > LAST_STEPS) {
      this.last.shift();
      this.omittedSteps++;
    }
    return entry;
  }

  /** Only the first outcome counts. */
  end(entry: Entry, outcome: Outcome, error?: unknown): void {
    if (entry.end !== undefined) return;
    entry.end = this.elapsed;
    entry.outcome = outcome;
    entry.error = error;
  }

  /** Takes a screenshot at once, and gives it to `entry` when it is encoded. It never rejects. */
  async photograph(
    entry: Entry,
    locate?: () => Rectangle | undefined,
  ): Promise<void> {
    if (isInternal(entry)) return;
    // The step may rename or close what its title names.
    titleOf(entry);
    let target;
    try {
      target = locate?.();
    } catch {
      // The target has gone, which the step itself reports.
    }
    try {
      const shot = tracing.camera?.();
      if (shot) this.#keep(entry, { ...shot, target, png: await shot.png });
    } catch (error) {
      this.cameraFault ??= messageOf(error);
    }
  }

  #keep(entry: Entry, picture: Picture): void {
    const kept = this.#pictured;
    if (!entry.picture) kept.push(entry);
    entry.picture = picture;
    const bytes = (): number =>
      kept.reduce((sum, { picture }) => sum + picture!.png.length, 0);
    while (kept.length > MAX_PICTURES || bytes() > MAX_PICTURE_BYTES) {
      kept.shift()!.picture = undefined;
      this.omittedPictures++;
    }
  }

  /** Fixes the titles, while the windows that they name still exist. */
  resolveTitles(): void {
    for (const entry of [...this.first, ...this.last]) titleOf(entry);
  }
}

/** Whether it is a detail of a ready-made fixture, whose own entry says enough. */
export function isInternal({ depth, origin }: Entry): boolean {
  return depth > 0 && usersFrames(origin ?? {}).length === 0;
}

export function titleOf(entry: Entry): string {
  try {
    if (typeof entry.title !== "string") entry.title = entry.title();
  } catch (error) {
    entry.title = `(no title: ${messageOf(error)})`;
  }
  return entry.title;
}
