// Taking pictures of a view until they agree.
import { now, sleep } from "../base/clock.ts";
import { tryPoll } from "../base/wait.ts";
import { NotReady } from "../controls/model/errors.ts";
import { clientBounds } from "../controls/readers/messages/areas.ts";
import type { Bounds } from "../desktop/backend.ts";
import { backend } from "../desktop/platform.ts";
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
  const { window, area, masks, dpi } = view;
  requireUncovered(view);
  const picture = pictureOf(capture(area));
  const caret = caretOf(window);
  const reported = caret &&
    relativeTo(area, clientBounds(caret.window, caret.edges));
  const reach = Math.ceil(CARET_REACH * dpi / 96);
  const shown = reported && findCaret(picture, reported, reach);
  if (shown) eraseCaret(picture, shown);
  for (const mask of masks) paintOver(picture, mask);
  // WPF's caret covers the text, so what was beneath is unknown. A wide one could hide a whole character.
  const unknown = shown && shown.width <= reach ? [shown] : [];
  return {
    picture,
    hadCaret: shown !== undefined,
    ignored: [...masks, ...unknown],
  };
}
