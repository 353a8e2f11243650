import { isSwitchedOn } from "../base/platform.ts";
import { quote } from "../base/text.ts";
import { checkNeeds, type Needs, type Requirement } from "./fixture.ts";
import { type Plan, planFor } from "./plan.ts";

/** Why a plan cannot run here, if it cannot. `own` are the test's requirements. */
export function unmetRequirement(
  { order }: Plan,
  own: readonly Requirement[] = [],
): string | undefined {
  const met = new Set<Requirement>();
  const owners = [
    { name: undefined, requires: own },
    ...order.map(({ fixture }) => fixture),
  ];
  for (const { name, requires } of owners) {
    for (const check of requires) {
      if (met.has(check)) continue;
      const result: unknown = check();
      if (result === true) {
        met.add(check);
        continue;
      }
      const owner = name === undefined ? "the test" : `fixture ${quote(name)}`;
      if (typeof result === "string" && result !== "") return result;
      if (result === false) return `a requirement of ${owner} is not met`;
      const shown = Deno.inspect(result);
      throw new TypeError(
        `Cannot check a requirement of ${owner}: it gave ${shown}, not true, false or a reason`,
      );
    }
  }
}

/** Whether an unmet requirement fails a test instead of skipping it. */
export function isStrict(): boolean {
  return Deno.args.includes("--winrig-strict") || isSwitchedOn("WINRIG_STRICT");
}

/**
 * Why a test with these needs should be skipped here, for runners whose tests
 * cannot skip themselves. In strict mode it is always `undefined`, so that the
 * test runs, and fails with the reason.
 *
 * @example
 * ```ts
 * import { desktop, skipReason, withFixtures } from "@winrig/winrig";
 *
 * Deno.test({
 *   name: "has a desktop",
 *   ignore: skipReason({ desktop }) !== undefined,
 *   fn: withFixtures({ desktop }, ({ desktop }) => console.log(desktop)),
 * });
 * ```
 */
export function skipReason(needs: Needs): string | undefined {
  checkNeeds("check requirements", needs);
  return isStrict() ? undefined : unmetRequirement(planFor(needs));
}

export function requirementError(reason: string): Error {
  const mode = isStrict() ? ", and strict mode forbids skipping" : "";
  return new Error(`Cannot set up the fixtures${mode}: ${reason}`);
}
