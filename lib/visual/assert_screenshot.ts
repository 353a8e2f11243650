import {
  checkNumber,
  checkOptions,
  invalidArgument,
} from "../base/arguments.ts";
import { AssertionError } from "../base/errors.ts";
import { printable, quote } from "../base/text.ts";
import { WAIT_KEYS, type WaitOptions } from "../base/wait.ts";
import { type Operation, runOperation } from "../controls/actions/operation.ts";
import type { Locator } from "../controls/locator.ts";
import { NotReady } from "../controls/model/errors.ts";
import type { Query } from "../controls/query/resolve.ts";
import { ControlLocator, within } from "../controls/within.ts";
import { detail } from "../desktop/describe.ts";
import { DesktopWindow } from "../desktop/window.ts";
import { isWine } from "../process/win32/wine.ts";
import { baselinePath, checkName, shownPath } from "./baseline.ts";
import { compare, type Mismatch } from "./compare.ts";
import { showPictures } from "./evidence.ts";
import type { Picture } from "./picture.ts";
import {
  type Pictures,
  settledShot,
  type Shot,
  steadyShot,
  Unlike,
} from "./shots.ts";
import { Baseline } from "./update.ts";
import { prepareView } from "./view.ts";

/** Options for {@linkcode assertScreenshot}. */
export interface ScreenshotOptions extends WaitOptions {
  /** Controls to paint over and leave out, such as a clock. Each locator may match any number. */
  mask?: readonly Locator[];
  /** The share of the pixels that may differ, from 0 to below 1. Defaults to 0. */
  tolerance?: number;
}

/**
 * Resolves once a control or a window looks as its baseline does, trying until
 * the timeout. It brings the window to the front, moves the pointer off it,
 * waits until two shots agree, and takes the caret out.
 *
 * The baseline is a PNG beside the test file, as in
 * `order_test.screenshots/wine-96dpi/NAME.png`. With `winrig test --update`, or
 * `WINRIG_UPDATE=1`, one that is missing or differs is written once the test
 * has passed. Needs Windows, `--allow-ffi` and `--allow-read`.
 *
 * @throws {AssertionError} If it does not match in time, or has no baseline.
 * @throws {Error} At once, if the baseline cannot be read as a picture.
 * @throws {TypeError | RangeError} If `name` is not a plain file name, or an option is invalid.
 * @example
 * ```ts
 * import { within } from "@winrig/winrig";
 * import { assertScreenshot } from "@winrig/winrig/visual";
 *
 * const ui = within({ title: "Orders" });
 * await assertScreenshot(ui, "orders", { mask: [ui.getById("clock")] });
 * ```
 */
export async function assertScreenshot(
  subject: Locator | DesktopWindow,
  name: string,
  options: ScreenshotOptions = {},
): Promise<void> {
  const keys = ["mask", "tolerance"];
  checkOptions(options, [...keys, ...WAIT_KEYS], "options");
  const query = queryOf(subject);
  name = checkName(name);
  const { mask = [], tolerance = 0 } = options;
  if (!Array.isArray(mask)) {
    throw invalidArgument("mask", mask, "an array of locators");
  }
  const masks = mask.map(queryOf);
  checkNumber(
    tolerance,
    (share) => share >= 0 && share < 1,
    (shown) =>
      `Cannot use ${shown} as tolerance: it must be a share of the pixels, from 0 to below 1, such as 0.01`,
  );
  const verb = `assert the screenshot ${quote(name)} of`;
  await runOperation(
    { query, verb, options, keys, isAssertion: true },
    (operation) => new Check(operation, name, masks, tolerance).run(),
  );
}

function queryOf(subject: Locator | DesktopWindow): Query {
  return ControlLocator.queryOf(
    subject instanceof DesktopWindow ? within(subject) : subject,
  );
}

/** One call of `assertScreenshot`. */
class Check {
  #baseline: Baseline | undefined;

  constructor(
    readonly operation: Operation,
    readonly name: string,
    readonly masks: readonly Query[],
    readonly tolerance: number,
  ) {}

  async run(): Promise<void> {
    const { operation, name } = this;
    let candidate;
    try {
      candidate = await operation.until(() => this.#attempt());
    } catch (error) {
      if (!(error instanceof NotReady)) throw error;
      const pictures = error instanceof Unlike ? error.pictures : {};
      const reason = await operation.describeWait(error);
      throw this.#failure(
        `The screenshot ${quote(name)} did not match ${reason}`,
        pictures,
      );
    }
    const baseline = this.#baseline!;
    if (!candidate || baseline.mayUpdate) return baseline.accept(candidate);
    throw this.#failure(
      `The screenshot ${
        quote(name)
      } has no baseline. If it looks right, run \`winrig test --update\`, or set WINRIG_UPDATE=1`,
      { actual: candidate },
    );
  }

  /** Gives nothing for a match, or else the candidate for a new baseline. */
  async #attempt(): Promise<Picture | undefined> {
    const { operation, tolerance } = this;
    const options = { tolerance, signal: operation.remaining().signal };
    const view = await prepareView(operation, this.masks);
    const path = baselinePath(
      Deno.mainModule,
      isWine() ? "wine" : "windows",
      view.dpi,
      this.name,
    );
    if (this.#baseline?.path !== path) {
      this.#baseline = new Baseline(path, operation.step);
    }
    const { picture: expected, mayUpdate } = this.#baseline;
    const mismatchOf = ({ picture, ignored }: Shot): Mismatch | undefined =>
      compare(expected!, picture, ignored, tolerance);

    if (expected && !mayUpdate) {
      const shot = await steadyShot(view, options);
      const mismatch = mismatchOf(shot);
      if (!mismatch) return undefined;
      const { reason, difference } = mismatch;
      throw new Unlike(reason, { expected, actual: shot.picture, difference });
    }
    const shot = await settledShot(view, options);
    return expected && !mismatchOf(shot) ? undefined : shot.picture;
  }

  #failure(message: string, pictures: Pictures): AssertionError {
    const baseline = this.#baseline;
    const lines = [
      baseline && detail("baseline", printable(shownPath(baseline.path))),
      baseline?.isTaken &&
      detail(
        "note",
        "this update has already used that name; give each picture its own",
      ),
      ...showPictures(this.operation.step, this.name, pictures),
    ];
    return new AssertionError(message + lines.filter(Boolean).join(""));
  }
}
