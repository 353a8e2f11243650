import { AssertionError } from "../base/errors.ts";
import type { WaitOptions } from "../base/wait.ts";
import { type Operation, runOperation } from "./actions/operation.ts";
import type { Locator } from "./locator.ts";
import type { Control } from "./model/control.ts";
import { Impossible, NotReady } from "./model/errors.ts";
import {
  type ControlExpectation,
  difference,
  propertiesOf,
  type Property,
} from "./query/expectation.ts";
import { listControls } from "./query/explain.ts";
import { flagOf, rowsOf, shownValueOf, textOf } from "./query/read.ts";
import { ControlLocator } from "./within.ts";

/**
 * Resolves once all of `expected` holds of the control, trying until the
 * timeout. The error has the `expected` and `actual` values that differed.
 *
 * @throws {AssertionError} If it does not hold in time.
 * @throws {TimeoutError} If the program is hung.
 * @throws {TypeError} If `expected` is empty, or asks what the control cannot have.
 * @example
 * ```ts
 * import { assertControl, within } from "@winrig/winrig";
 *
 * const ui = within({ title: "MyApp Setup" });
 * await assertControl(ui.getByRole("button", { name: "Next >" }), { enabled: false });
 * await assertControl(ui.getByRole("table"), { rows: [["Core", "12 MB"]] });
 * ```
 */
export async function assertControl(
  locator: Locator,
  expected: ControlExpectation,
  options: WaitOptions = {},
): Promise<void> {
  const query = ControlLocator.queryOf(locator);
  const properties = propertiesOf(expected);
  const verb = `assert ${properties.join(", ")} of`;
  await runOperation(
    { query, verb, options, isAssertion: true },
    async (operation) => {
      try {
        await operation.until(() => compare(operation, properties, expected));
      } catch (error) {
        if (!(error instanceof NotReady)) throw error;
        const message =
          `The assertion on ${locator} did not hold ${await operation
            .describeWait(error)}`;
        throw Object.assign(
          new AssertionError(message),
          error instanceof Mismatch && error.values,
        );
      }
    },
  );
}

class Mismatch extends NotReady {
  values?: { expected: unknown; actual: unknown };
}

async function compare(
  operation: Operation,
  properties: readonly Property[],
  expected: ControlExpectation,
): Promise<void> {
  const isCounted = expected.visible === false || "count" in expected;
  const resolution =
    await (isCounted ? operation.resolveAll() : operation.resolve());
  const { matches } = resolution;
  const isOfOne = expected.visible !== false && (expected.count ?? 1) === 1;
  const control =
    isOfOne && (expected.count === undefined || matches.length === 1)
      ? await operation.one(resolution)
      : undefined;
  for (const property of properties) {
    const actual = property === "count"
      ? matches.length
      : property === "visible"
      ? control !== undefined || matches.length > 0
      : await read(control!, property, expected);
    const found = difference(property, expected[property], actual);
    if (!found) continue;
    const mismatch = new Mismatch(
      found.reason,
      async () =>
        found.lines + (control ? "" : await listControls("matches", matches)),
    );
    mismatch.values = { expected: expected[property], actual };
    throw mismatch;
  }
}

async function read(
  control: Control,
  property: Exclude<Property, "count" | "visible">,
  expected: ControlExpectation,
): Promise<unknown> {
  switch (property) {
    case "enabled":
    case "focused":
      return (await control.state())[property];
    case "checked":
    case "selected":
    case "expanded":
      return await flagOf(control, property);
    case "rows":
      return await rowsOf(control);
    case "text":
    case "value":
      if (expected[property] !== "" && (await control.state()).password) {
        throw new Impossible(
          'it is a password field, whose contents are never read; only "" can be expected',
          TypeError,
        );
      }
      return await (property === "text"
        ? textOf(control)
        : shownValueOf(control));
  }
}
