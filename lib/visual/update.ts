// What an assertion compares with, and when it may write a new baseline.
import { isSwitchedOn } from "../base/platform.ts";
import type { Step } from "../base/step.ts";
import { Impossible } from "../controls/model/errors.ts";
import { currentFile } from "../harness/hooks.ts";
import { readBaseline, writeBaseline } from "./baseline.ts";
import type { Picture } from "./picture.ts";
import { BadPicture } from "./png.ts";

type AfterPass = NonNullable<Step["afterPass"]>;

// In an update, a name's first use decides its picture. Were a second to replace
// that, the run would pass and the next would fail. Each test has its own
// `afterPass`, and Windows ignores letter case in a path.
const inTest = new WeakMap<AfterPass, Map<string, Picture>>();
const inPassedTests = new Set<string>();

/** One assertion's baseline. */
export class Baseline {
  readonly path: string;
  readonly picture: Picture | undefined;
  /** Whether a picture that differs takes its place. */
  readonly mayUpdate: boolean;
  /** Whether this update has already given the name its picture. */
  readonly isTaken: boolean;
  readonly #afterPass: AfterPass | undefined;

  constructor(path: string, { afterPass }: Step) {
    const key = path.toUpperCase();
    const pending = afterPass && inTest.get(afterPass)?.get(key);
    const isUpdate = isSwitchedOn("WINRIG_UPDATE");
    this.path = path;
    this.isTaken = isUpdate &&
      (pending !== undefined || inPassedTests.has(key));
    this.mayUpdate = isUpdate && !this.isTaken;
    this.#afterPass = afterPass;
    this.picture = pending ?? this.#read();
  }

  #read(): Picture | undefined {
    try {
      return readBaseline(this.path);
    } catch (error) {
      if (this.mayUpdate && (error as Error).cause instanceof BadPicture) {
        return;
      }
      throw error;
    }
  }

  /** Ends an assertion that has held, with the `replacement` for an update to write. */
  accept(replacement?: Picture): void {
    if (!this.mayUpdate) return;
    const [afterPass, key] = [this.#afterPass, this.path.toUpperCase()];
    const commit = (): void => {
      if (replacement) writeBaseline(this.path, replacement);
      inPassedTests.add(key);
    };
    if (afterPass) {
      const pending = inTest.get(afterPass) ?? new Map();
      inTest.set(afterPass, pending.set(key, replacement ?? this.picture));
      return afterPass(commit);
    }
    // A script is no test, so it has no verdict to wait for.
    if (!replacement || !currentFile()) return commit();
    throw new Impossible(
      "a baseline is written only once its test has passed, which winrig cannot see of a plain Deno.test; " +
        "declare it with test(), or wrap its body in withFixtures()",
    );
  }
}
