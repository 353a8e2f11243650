// Taking pictures of a view until they agree.
import { now, sleep } from "../base/clock.ts";
import { tryPoll } from "../base/wait.ts";
import { NotReady } from "../controls/model/errors.ts";
import {
  clientBounds,
  logicalClientRect,
} from "../controls/readers/messages/areas.ts";
import type { Bounds } from "../desktop/backend.ts";
import { backend } from "../desktop/platform.ts";
import { inflate } from "../desktop/rectangles.ts";
import { capture } from "../desktop/win32/capture.ts";
import { awaitsPaint, caretOf } from "../desktop/win32/painting.ts";
import { eraseCaret, findCaret } from "./caret.ts";
import { compare } from "./compare.ts";
import { paintOver, type Picture, pictureOf } from "./picture.ts";
import { hoverFaded } from "./pointer.ts";
import { relativeTo, requireUncovered, type View } from "./view.ts";

export interface Shot {
  readonly picture: Picture;
  /** What a comparison leaves out. */
  readonly ignored: readonly Bounds[];
  readonly hadCaret: boolean;
}

export interface ShotOptions {
  /** The share of the pixels in which two shots that agree may differ. */
  readonly tolerance: number;
  readonly signal?: AbortSignal;
}

/** The picture is still changing, or is not the one that was expected. */
export class Unlike extends NotReady {
  constructor(
    reason: string,
    readonly pictures: Pictures,
  ) {
    super(reason);
  }
}

export type Pictures = Partial<
  Record<"expected" | "actual" | "difference", Picture>
>;

// Three frames of an animation at 60 Hz.
const SHOT_INTERVAL = 50;
const SETTLE_TIME = 250;
// A window that is animated is always about to be painted.
const PAINT_TIME = 1000;
// A caret blinks off within this time, unless it has stopped blinking.
const BLINK_TIME = 1200;
// In pixels at 96 DPI.
const CARET_REACH = 2;

/** The last of two shots that agree. */
export async function steadyShot(
  view: View,
  options: ShotOptions,
): Promise<Shot> {
  await waitForPaint(view, options);
  return await nextShot(view, takeShot(view), options);
}

/** A shot that is fit to keep: the picture has stayed the same for a while, and the caret is off. */
export async function settledShot(
  view: View,
  options: ShotOptions,
): Promise<Shot> {
  await hoverFaded(options.signal);
  let shot = await steadyShot(view, options);
  const end = now() + SETTLE_TIME;
  while (now() < (shot.hadCaret ? end + BLINK_TIME : end)) {
    shot = await nextShot(view, shot, options);
  }
  return shot;
}

/** The screen shows an old picture until the program has dealt with what happened. */
async function waitForPaint(
  { window }: View,
  options: ShotOptions,
): Promise<void> {
  const system = backend();
  if (!await system.isResponding!(window)) {
    throw new NotReady("it is not responding");
  }
  const windows = [window, ...system.children!(window)];
  await tryPoll(
    () =>
      !windows.some((id) => awaitsPaint(id) && system.visible(id)) || undefined,
    { timeout: PAINT_TIME, interval: 5, signal: options.signal },
  );
}

async function nextShot(
  view: View,
  last: Shot,
  options: ShotOptions,
): Promise<Shot> {
  await sleep(SHOT_INTERVAL, options.signal);
  const shot = takeShot(view);
  const change = compare(last.picture, shot.picture, [
    ...last.ignored,
    ...shot.ignored,
  ], options.tolerance);
  if (!change) return shot;
  throw new Unlike(
    `it keeps changing, so mask what moves: between two shots, ${change.reason}`,
    { actual: shot.picture, difference: change.difference },
  );
}

function takeShot(view: View): Shot {
  requireUncovered(view);
  const picture = pictureOf(capture(view.area));
  const { hadCaret, ignored } = removeCaret(picture, view);
  for (const mask of view.masks) paintOver(picture, mask);
  return { picture, hadCaret, ignored: [...view.masks, ...ignored] };
}

function removeCaret(
  picture: Picture,
  { window, area, dpi }: View,
): Omit<Shot, "picture"> {
  const caret = caretOf(window);
  if (!caret) return { hadCaret: false, ignored: [] };
  const reported = relativeTo(area, clientBounds(caret.window, caret.edges));
  const reach = Math.ceil(CARET_REACH * dpi / 96);
  // A wide caret could hide a whole character.
  const ifThin = (part: Bounds): Bounds[] =>
    reported.width <= reach ? [part] : [];
  const isStretched =
    logicalClientRect(caret.window).right !== clientBounds(caret.window).width;
  if (isStretched) {
    // Scaling for DPI has blurred it, above all at its ends, so it cannot be erased.
    const middle = { ...reported, height: reported.height - reach };
    const hadCaret = findCaret(picture, middle, reach) !== undefined;
    return { hadCaret, ignored: ifThin(inflate(reported, 1)) };
  }
  const shown = findCaret(picture, reported, reach);
  if (!shown) return { hadCaret: false, ignored: [] };
  eraseCaret(picture, shown);
  // WPF's caret covers the text, so what was beneath it is unknown.
  return { hadCaret: true, ignored: ifThin(shown) };
}
