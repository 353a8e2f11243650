import type { ClickOptions } from "../../desktop/input/pointer_options.ts";
import { NotReady } from "../model/errors.ts";
import { bodyOf, inputTo, pointAt, prepare } from "./aim.ts";
import { withDropdowns } from "./dropdown.ts";
import type { Operation } from "./operation.ts";

export async function clickOrHover(
  operation: Operation,
  method: "click" | "hover",
  options: ClickOptions,
): Promise<void> {
  await withDropdowns(operation, (open) =>
    operation.until(async () => {
      const control = await operation.one();
      // A disabled control may still show a tooltip.
      await prepare(operation, control, { mustBeEnabled: method === "click" });
      if (control.dropdown && await open(control.dropdown)) {
        // The program may have filled the list anew.
        throw new NotReady("its list has only just opened");
      }
      const { button = "left", count = 1, modifiers = [] } = options;
      const isPlain = method === "click" && button === "left" && count === 1 &&
        modifiers.length === 0;
      if (isPlain && await control.invoke?.(inputTo(operation, control))) {
        return;
      }
      await pointAt(operation, control, await bodyOf(control), {
        ...options,
        method,
      });
    }));
}
