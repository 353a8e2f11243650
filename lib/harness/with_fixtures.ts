import { captureStack } from "../base/tracker.ts";
import { execute } from "./execute.ts";
import { checkNeeds, type Needs, type Values } from "./fixture.ts";
import { planFor } from "./plan.ts";
import {
  isStrict,
  requirementError,
  unmetRequirement,
} from "./requirements.ts";

/** What the test contexts of `Deno.test`, `node:test` and `@std/testing/bdd` may offer. */
interface RunnerContext {
  name?: unknown;
  signal?: unknown;
  skip?: (reason: string) => void;
}

/**
 * Makes a test body for any runner. It sets up `needs`, calls `body` with the
 * values and the runner's context, and tears down, with the same leak check and
 * evidence as {@linkcode test}. An unmet requirement skips a `node:test` test,
 * and fails any other: see {@linkcode skipReason}.
 *
 * @throws {TypeError} If the needs or the body is invalid.
 * @example
 * ```ts
 * import { it } from "node:test";
 * import { exclusive, withFixtures } from "@winrig/winrig";
 *
 * it("prints", withFixtures({ printer: exclusive("Printer") }, ({ printer }) => {
 *   console.log(printer.abandoned);
 * }));
 * ```
 */
export function withFixtures<N extends Needs, Context = Deno.TestContext>(
  needs: N,
  body: (values: Values<N>, context: Context) => unknown,
): (context?: Context) => Promise<void> {
  checkNeeds("make a test body", needs);
  if (typeof body !== "function") {
    throw new TypeError("Cannot make a test body: it must be a function");
  }
  const origin = captureStack();
  const plan = planFor(needs);
  return async function (this: unknown, context?: Context): Promise<void> {
    const runner: RunnerContext = context ?? {};
    const reason = unmetRequirement(plan);
    if (reason !== undefined) {
      if (runner.skip && !isStrict()) return runner.skip(reason);
      throw requirementError(reason);
    }
    await execute(plan, body.bind(this), {
      context: context!,
      name: typeof runner.name === "string" ? runner.name : undefined,
      origin,
      signal: runner.signal instanceof AbortSignal ? runner.signal : undefined,
    });
  };
}
