import type { Control } from "../model/control.ts";
import { Impossible } from "../model/errors.ts";
import { flagOf, optionalFlag, wrongRole } from "../query/read.ts";
import { inputTo, operatePart, prepare } from "./aim.ts";
import type { Operation } from "./operation.ts";
import { current, readBack } from "./read_back.ts";

function describeChecked(checked: boolean | "mixed"): string {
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
      await refuseIfUntoggleable(control, wanted);
      if (clicks === 2) {
        throw new Impossible(
          `the program refused the change: it is ${describeChecked(checked)}`,
        );
      }
      await prepare(operation, control);
      if (control.toggle) await control.toggle(inputTo(operation, control));
      else await operatePart(operation, control, "checkbox", "Space");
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

async function refuseIfUntoggleable(
  control: Control,
  wanted: boolean,
): Promise<void> {
  const { role } = control;
  if (role === "button" && (await control.state()).isPlainButton) {
    throw wrongRole(
      control,
      "that runs a command, and does not stay down; use click()",
    );
  }
  if (role === "radio" && !wanted) {
    throw new Impossible("a radio button is unchecked by checking another");
  }
  if (role === "menuitem") {
    throw new Impossible(
      "its menu would close before it could be read back; use chooseMenu()",
    );
  }
}
