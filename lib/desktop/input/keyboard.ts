import { checkOptions } from "../../base/arguments.ts";
import { sleep } from "../../base/clock.ts";
import type { WaitOptions } from "../../base/wait.ts";
import { checkInteger } from "../arguments.ts";
import type { WindowFacts } from "../backend.ts";
import { foregroundLine } from "../describe.ts";
import { keystrokesOf, parseChord } from "../keys.ts";
import { backend } from "../platform.ts";
import type { Action } from "./action.ts";
import type { Keystroke } from "./backend.ts";
import { deliver } from "./delivery.ts";
import { aimKeyboard } from "./target.ts";

/**
 * How to type. Without a `timeout`, text of any length is typed for as long as
 * the program keeps taking it. One that is given covers the whole text.
 */
export interface TypeOptions extends WaitOptions {
  /** Milliseconds between one character's arrival and the next keystroke. Defaults to 0. */
  delay?: number;
}

/** Sends keystrokes one by one, and stops as soon as they would go elsewhere. */
function sendKeys(
  action: Action,
  keystrokes: readonly Keystroke[],
  delay = 0,
): Promise<void> {
  const { verb, window, options } = action;
  const system = backend();
  return deliver(
    action,
    (input) => aimKeyboard(input, action),
    async (delivery, { front }, input) => {
      for (const [sent, keystroke] of keystrokes.entries()) {
        const progress = `after ${sent} of ${keystrokes.length} keystrokes`;
        if (sent > 0) {
          // Enter and Tab may open or close a window. Only the last keystroke
          // can do so without an error.
          const mustCatchUp = delay > 0 || "chord" in keystrokes[sent - 1]! ||
            sent === keystrokes.length - 1;
          if (mustCatchUp) await delivery.catchUp();
          if (delay > 0) await sleep(delay, options.signal);
          delivery.checkTime(progress);
        }
        for (const stroke of input.keystroke(keystroke)) {
          await delivery.makeRoomFor(stroke);
          const actual = system.foreground();
          if (actual !== front) {
            throw new Error(
              `Cannot ${verb} ${window}: it lost the foreground ${progress}` +
                foregroundLine(system, front, actual),
            );
          }
          delivery.send(stroke);
        }
      }
    },
  );
}

export async function type(
  window: WindowFacts,
  text: string,
  options: TypeOptions,
): Promise<void> {
  const keystrokes = keystrokesOf(text);
  checkOptions(options, ["delay", "timeout", "signal"], "type options");
  const { delay = 0 } = options;
  checkInteger("delay", delay, 0, 3_600_000);
  await sendKeys({ verb: "type into", window, options }, keystrokes, delay);
}

export async function press(
  window: WindowFacts,
  chord: string,
  options: WaitOptions,
): Promise<void> {
  const keystroke = { chord: parseChord(chord) };
  checkOptions(options, ["timeout", "signal"], "press options");
  await sendKeys({ verb: "press keys in", window, options }, [keystroke]);
}
