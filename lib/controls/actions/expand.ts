import { NotReady } from "../model/errors.ts";
import { flagOf, optionalFlag } from "../query/read.ts";
import { inputTime, operatePart, prepare, topLevelOf } from "./aim.ts";
import { toggleDropdown } from "./dropdown.ts";
import type { Operation } from "./operation.ts";
import { readBack } from "./read_back.ts";

export async function setExpanded(
  operation: Operation,
  wanted: boolean,
): Promise<void> {
  const operated = await operation.until(async () => {
    const control = await operation.one();
    // The program may not have looked for its children yet.
    if (
      control.role === "treeitem" &&
      await optionalFlag(control, "expanded") === undefined
    ) throw new NotReady("it has no items below it");
    if (await flagOf(control, "expanded") === wanted) return undefined;
    // Its menu has the keyboard, and would take a click too.
    if (control.role === "button" && !wanted) {
      await operation.takeTurn();
      await topLevelOf(control).press("Escape", inputTime(operation));
      return control;
    }
    await prepare(operation, control);
    const key = wanted ? "Right" : "Left";
    if (control.role === "combobox") await toggleDropdown(operation, control);
    else await operatePart(operation, control, "expander", key);
    return control;
  });
  if (!operated) return;
  await readBack(operation, operated, async (control) => {
    if ((await optionalFlag(control, "expanded") ?? false) === wanted) return;
    return `it is still ${wanted ? "collapsed" : "expanded"}`;
  });
}
