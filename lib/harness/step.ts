import { invalidArgument } from "../base/arguments.ts";
import { groupStep } from "../base/step.ts";
import { nameStep } from "./failure.ts";

/**
 * Runs `body` as a named part of the test, and gives its result. The report
 * groups its actions and inner steps under `name`. Unlike Deno's `t.step`, it
 * lets an error through, so the test stops there.
 *
 * @throws {Error} What `body` throws, with the step's name added to the message.
 * Anything but an `Error` becomes the `cause` of one.
 * @example
 * ```ts
 * import { launch, step, within } from "@winrig/winrig";
 *
 * await step("Enter an order", async () => {
 *   await using app = await launch("./Orders.exe");
 *   await within(app).getByLabel("Customer").fill("Ada");
 * });
 * ```
 */
export async function step<T>(
  name: string,
  body: () => T | PromiseLike<T>,
): Promise<T> {
  if (typeof name !== "string" || name === "") {
    throw invalidArgument("a step's name", name, "a string that is not empty");
  }
  if (typeof body !== "function") {
    throw invalidArgument("a step's body", body, "a function");
  }
  return await groupStep(name, {}, async (_options, { callBack }) => {
    try {
      return await callBack(body);
    } catch (error) {
      throw nameStep(error, name);
    }
  });
}
