// Checking and expanding.
import type { Control, Part } from "../model/control.ts";
import { DATA_ROLES } from "../model/control.ts";
import { Impossible, NotReady } from "../model/errors.ts";
import { clickOn, focus, pointAt, prepare, revealed, sendKeys } from "./aim.ts";
import type { Operation } from "./operation.ts";
import { flagOf, optionalFlag } from "../query/read.ts";
import { current, readBack } from "./read_back.ts";
import { toggleDropdown } from "./dropdown.ts";

/** Clicks a part of an item. Where that does not show, a user would press `key`. */
async function operate(
  operation: Operation,
  control: Control,
  part: Part,
  key: string,
): Promise<void> {
  await prepare(operation, control);
  if (control.role === "combobox") {
    return await toggleDropdown(operation, control);
  }
  const area = await revealed(control, part);
  if (area) return await pointAt(operation, area);
  if (!DATA_ROLES.includes(control.role)) {
    return await clickOn(operation, control);
  }
  await focus(operation, control);
  await sendKeys(operation, control, "press", key);
}

export function describeChecked(checked: boolean | "mixed"): string {
  return checked === "mixed" ? "mixed" : checked ? "checked" : "unchecked";
}

export async function setChecked(
  operation: Operation,
  wanted: boolean,
): Promise<void> {
  let control: Control | undefined;
  // A box with three states may need a second click.
  for (let clicks = 0;; clicks++) {
    const before = await operation.until(async () => {
      control = clicks === 0
        ? await operation.one()
        : await current(operation, control!);
      const checked = await flagOf(control, "checked");
      if (checked === wanted) return checked;
      refuseIfUntoggleable(control, wanted);
      if (clicks === 2) {
        throw new Impossible(
          `the program refused the change: it is ${describeChecked(checked)}`,
        );
      }
      await operate(operation, control, "checkbox", "Space");
      return checked;
    });
    if (before === wanted) return;
    let after: boolean | "mixed" = before;
    control = await readBack(operation, control!, async (control) => {
      // MSAA cannot tell an unchecked item from one without a check box.
      after = await optionalFlag(control, "checked") ?? false;
      if (after === before) return `it is still ${describeChecked(before)}`;
    });
    if (after === wanted) return;
  }
}

function refuseIfUntoggleable({ role }: Control, wanted: boolean): void {
  if (role === "radio" && !wanted) {
    throw new Impossible("a radio button is unchecked by checking another");
  }
  if (role === "menuitem") {
    throw new Impossible(
      "its menu would close before it could be read back; use chooseMenu()",
    );
  }
}

export async function setExpanded(
  operation: Operation,
  wanted: boolean,
): Promise<void> {
  const operated = await operation.until(async () => {
    const control = await operation.one();
    // A tree may still be finding out.
    if (
      control.role === "treeitem" &&
      await optionalFlag(control, "expanded") === undefined
    ) throw new NotReady("it has no items below it");
    if (await flagOf(control, "expanded") === wanted) return undefined;
    await operate(operation, control, "expander", wanted ? "Right" : "Left");
    return control;
  });
  if (!operated) return;
  await readBack(operation, operated, async (control) => {
    if ((await optionalFlag(control, "expanded") ?? false) === wanted) return;
    return `it is still ${wanted ? "collapsed" : "expanded"}`;
  });
}
