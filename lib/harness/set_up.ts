import { quote } from "../base/text.ts";
import { checkNeeds, type Needs, type Values } from "./fixture.ts";
import { currentFile, isInTest, type OpenRun, openRuns } from "./hooks.ts";
import { planFor } from "./plan.ts";
import { requirementError, unmetRequirement } from "./requirements.ts";
import { Run } from "./run.ts";

/**
 * Sets up fixtures in a script, a hook or a bare test. Disposing the result
 * tears them down. In a test file, file fixtures are shared with its other
 * tests.
 *
 * @throws {Error} If a requirement is not met, or whatever a setup throws.
 * @example
 * ```ts
 * import { setUp, singleInstance } from "@winrig/winrig";
 *
 * await using values = await setUp({ instance: singleInstance("Backup") });
 * console.log(values.instance.isFirst);
 * ```
 */
export async function setUp<N extends Needs>(
  needs: N,
): Promise<Readonly<Values<N>> & AsyncDisposable> {
  checkNeeds("set up fixtures", needs);
  const plan = planFor(needs);
  const reason = unmetRequirement(plan);
  if (reason !== undefined) throw requirementError(reason);

  const run = new Run(currentFile());
  const startedInTest = isInTest();
  const setup = Promise.resolve().then(() => run.setUp(plan));
  let teardown: Promise<void> | undefined;
  function dispose(): Promise<void> {
    if (teardown) return teardown.catch(() => {});
    return teardown = run.finish().finally(() => openRuns.delete(open));
  }
  const open: OpenRun = {
    tracker: run.tracker,
    endsWithTest: startedInTest,
    end: () => run.abort(setup).then(dispose),
  };
  openRuns.add(open);
  const values = await setup;
  if (values === undefined) await (teardown ?? dispose());

  // A hook may keep the values for later tests. `await using` does not, and is
  // recognized because it looks up the disposer at once.
  open.endsWithTest = false;
  const result = Object.defineProperty({}, Symbol.asyncDispose, {
    get(): () => Promise<void> {
      open.endsWithTest = startedInTest;
      return dispose;
    },
  });
  for (const [key, value] of Object.entries(values!)) {
    Object.defineProperty(result, key, {
      enumerable: true,
      get(): unknown {
        if (!teardown) return value;
        throw new ReferenceError(`Cannot use ${quote(key)}: it is torn down`);
      },
    });
  }
  return result as Values<N> & AsyncDisposable;
}
